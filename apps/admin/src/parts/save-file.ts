/** Hands bytes to the browser as a download. Their own type is left off, so that they can never open as a page. */
export function saveFile(bytes: BlobPart, name: string): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
