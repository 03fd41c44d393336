import { createElement, Fragment, type ReactNode } from 'react';

const KEPT =
  /^(b|blockquote|br|code|dd|del|div|dl|dt|em|h[1-6]|hr|i|li|ol|p|pre|s|small|span|strong|su[bp]|table|tbody|t[dhr]|tfoot|thead|u|ul)$/;
const DROPPED = /^(iframe|math|noscript|object|script|select|style|svg|template|textarea|title)$/;

function rebuild(node: Node): ReactNode {
  if (node instanceof Text) return node.data;
  if (!(node instanceof HTMLElement) || node instanceof HTMLFormElement || DROPPED.test(node.localName))
    return null;
  if (node instanceof HTMLImageElement) return node.alt;
  const children = [...node.childNodes].map(rebuild);
  const href = node instanceof HTMLAnchorElement && node.getAttribute('href');
  if (href && /^(https?:\/\/|mailto:|[#/])/i.test(href)) {
    return createElement('a', { href, target: '_blank', rel: 'noreferrer' }, ...children);
  }
  const spans =
    node instanceof HTMLTableCellElement ? { colSpan: node.colSpan, rowSpan: node.rowSpan } : null;
  if (!KEPT.test(node.localName)) return createElement(Fragment, null, ...children);
  return createElement(node.localName, spans, ...children);
}

/**
 * An application's HTML may hold record text. It is parsed in a document that runs and loads nothing, and only
 * its text, structure and links are built anew here: no node or other attribute of it reaches the page.
 */
export function SafeHtml({ html }: { html: string }): ReactNode {
  return <div className="prose">{rebuild(new DOMParser().parseFromString(html, 'text/html').body)}</div>;
}
