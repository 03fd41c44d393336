// The parser's tokens become React elements. No HTML is ever built, so any that the text holds stays text.

import { lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import { createElement, Fragment, type ReactNode, useMemo } from 'react';
import { urlHref } from '../../lib/links';
import { ExternalLink } from './external-link';
import { Image } from './image';

// A text beyond these limits is shown as it is, since it could freeze the page or overflow the stack.
const MAX_LENGTH = 50_000;
/** Matching `*` and `_` takes quadratic time. */
const MAX_EMPHASIS_MARKS = 3000;
const MAX_DEPTH = 40;

const TAGS = { blockquote: 'blockquote', del: 'del', em: 'em', paragraph: 'p', strong: 'strong' };
/** The page has the two levels above. */
const TOP_HEADING = 3;

function isTooDeep(token: Token, depth = 0): boolean {
  const { tokens, items, header, rows } = token as Tokens.Generic;
  const children: Token[] = tokens ?? items ?? (rows ? [header, ...rows].flat() : []);
  return depth > MAX_DEPTH || children.some(child => isTooDeep(child, depth + 1));
}

function parse(text: string): Token[] | undefined {
  if (text.length > MAX_LENGTH || text.split(/[*_]/).length > MAX_EMPHASIS_MARKS + 1) return undefined;
  try {
    const tokens = lexer(text);
    return tokens.some(token => isTooDeep(token)) ? undefined : tokens;
  } catch {
    // The parser itself has run out of stack.
    return undefined;
  }
}

function decodeEntities(text: string): string {
  return text.replace(
    /&#?\w+;/g,
    entity => new DOMParser().parseFromString(`<body>${entity}`, 'text/html').body.textContent,
  );
}

const element = (tag: string | typeof Fragment, children: ReactNode[], props?: object): ReactNode =>
  createElement(tag, props, ...children);

function renderTable({ header, rows }: Tokens.Table): ReactNode {
  const renderRow = (cells: Tokens.TableCell[]): ReactNode =>
    element(
      'tr',
      cells.map(cell =>
        element(cell.header ? 'th' : 'td', renderAll(cell.tokens), { 'data-align': cell.align }),
      ),
    );
  return element('table', [element('thead', [renderRow(header)]), element('tbody', rows.map(renderRow))]);
}

function render(token: MarkedToken, isInLink: boolean): ReactNode {
  switch (token.type) {
    case 'blockquote':
    case 'del':
    case 'em':
    case 'paragraph':
    case 'strong':
      return element(TAGS[token.type], renderAll(token.tokens, isInLink));
    case 'heading':
      return element(`h${Math.min(6, TOP_HEADING - 1 + token.depth)}`, renderAll(token.tokens));
    case 'list': {
      const items = token.items.map(item => element('li', renderAll(item.tokens)));
      return token.ordered ? element('ol', items, { start: token.start }) : element('ul', items);
    }
    case 'table':
      return renderTable(token);
    case 'link': {
      const href = urlHref(decodeEntities(token.href));
      return <ExternalLink href={href}>{element(Fragment, renderAll(token.tokens, !!href))}</ExternalLink>;
    }
    case 'image':
      return <Image url={decodeEntities(token.href)} alt={decodeEntities(token.text)} isInLink={isInLink} />;
    case 'code':
      return <pre>{token.text}</pre>;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'checkbox':
      return token.checked ? '☑ ' : '☐ ';
    case 'br':
    case 'hr':
      return createElement(token.type);
    case 'text':
      return token.tokens ? element(Fragment, renderAll(token.tokens, isInLink)) : decodeEntities(token.text);
    case 'escape':
      return token.text;
    case 'html':
      return token.block ? <p>{token.raw}</p> : token.raw;
    default:
      return null;
  }
}

function renderAll(tokens: Token[], isInLink = false): ReactNode[] {
  return tokens.map(token => render(token as MarkedToken, isInLink));
}

function plainText(token: MarkedToken): string {
  const all = (tokens: Token[]): string => (tokens as MarkedToken[]).map(plainText).join('');
  if (token.type === 'list') return token.items.map(item => `${all(item.tokens)} `).join('');
  if (token.type === 'table')
    return [token.header, ...token.rows].flatMap(row => row.map(cell => `${all(cell.tokens)} `)).join('');
  const end = /^(blockquote|br|code|heading|hr|paragraph|space)$/.test(token.type) ? ' ' : '';
  if ('tokens' in token && token.tokens) return all(token.tokens) + end;
  if (token.type === 'text') return decodeEntities(token.text);
  return ('text' in token ? token.text : '') + end;
}

/** In a table cell it is one line of plain text. */
export default function Markdown({ text, isCompact }: { text: string; isCompact?: boolean }): ReactNode {
  return useMemo(() => {
    const tokens = parse(text);
    if (!tokens) return text;
    if (!isCompact) return element('div', renderAll(tokens), { className: 'prose markdown' });
    const excerpt = (tokens as MarkedToken[]).map(plainText).join('').replace(/\s+/g, ' ').trim();
    return <span title={excerpt}>{excerpt}</span>;
  }, [text, isCompact]);
}
