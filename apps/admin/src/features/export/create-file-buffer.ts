/** Collects a download, so that it can be saved once it is known to be whole. */
export interface FileBuffer {
  add(chunk: Uint8Array<ArrayBuffer>): Promise<void>;
  finish(): Promise<Blob>;
  discard(): Promise<void>;
}

/** The file is too large for memory, and the browser gives the page no room for it on disk. */
export class NoRoomError extends Error {}

interface DiskFile {
  readonly handle: FileSystemFileHandle;
  readonly writer: FileSystemWritableFileStream;
  remove(): Promise<void>;
}

const MAX_BYTES_IN_MEMORY = 32_000_000;
const FOLDER = 'coppice-exports';
/** A page cannot tell when the browser has copied a file to its downloads. */
const KEEP_MS = 10 * 60_000;

/** Removes what a closed tab has left. A file that is still being written is locked, and so stays. */
async function removeOldFiles(folder: FileSystemDirectoryHandle): Promise<void> {
  for await (const [name, handle] of folder.entries()) {
    const { lastModified } = await (handle as FileSystemFileHandle).getFile();
    if (Date.now() - lastModified > KEEP_MS) await folder.removeEntry(name).catch(() => {});
  }
}

/** In the origin's private file system, which only a secure page has. */
async function openFolder(create: boolean): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create });
}

async function createDiskFile(): Promise<DiskFile> {
  const folder = await openFolder(true);
  const name = crypto.randomUUID();
  const handle = await folder.getFileHandle(name, { create: true });
  return {
    handle,
    writer: await handle.createWritable(),
    remove: () => folder.removeEntry(name).catch(() => {}),
  };
}

const noRoom = (cause: unknown): Promise<never> => Promise.reject(new NoRoomError('', { cause }));

/** Keeps a small file in memory, and a large one on disk. */
export function createFileBuffer(): FileBuffer {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let held = 0;
  let disk: DiskFile | undefined;
  void openFolder(false)
    .then(removeOldFiles)
    .catch(() => {});

  async function flush(): Promise<DiskFile> {
    disk ??= await createDiskFile();
    held = 0;
    for (const chunk of chunks.splice(0)) await disk.writer.write(chunk);
    return disk;
  }

  async function close({ handle, writer, remove }: DiskFile): Promise<Blob> {
    await writer.close();
    setTimeout(remove, KEEP_MS);
    return handle.getFile();
  }

  return {
    async add(chunk) {
      chunks.push(chunk);
      if (disk || (held += chunk.length) > MAX_BYTES_IN_MEMORY) await flush().catch(noRoom);
    },
    finish: async () => (disk ? close(disk).catch(noRoom) : new Blob(chunks)),
    async discard() {
      await disk?.writer.abort().catch(() => {});
      await disk?.remove();
    },
  };
}
