import { type ReactNode, useState } from 'react';
import { type GraphNode, lineageOf } from './lay-out';

const [WIDTH, HEIGHT, COLUMN, ROW] = [184, 44, 250, 56];
const KINDS = { stored: 'from the database', handler: 'computed', loader: 'loader' };

function curve(from: GraphNode, to: GraphNode): string {
  const [x1, y1] = [from.column * COLUMN + WIDTH, from.row * ROW + HEIGHT / 2];
  const [x2, y2] = [to.column * COLUMN, to.row * ROW + HEIGHT / 2];
  const bend = (COLUMN - WIDTH) / 2;
  return `M${x1} ${y1}H${x2 - 2 * bend}C${x2 - bend} ${y1} ${x2 - bend} ${y2} ${x2} ${y2}m-5 -4l5 4l-5 4`;
}

export function DependencyGraph({ nodes }: { nodes: ReadonlyMap<string, GraphNode> }): ReactNode {
  const [pointed, setPointed] = useState<string>();
  const lit = pointed === undefined ? undefined : lineageOf(nodes, pointed);
  const all = [...nodes.values()];
  const size = {
    width: Math.max(...all.map(node => node.column)) * COLUMN + WIDTH,
    height: Math.max(...all.map(node => node.row)) * ROW + HEIGHT,
  };

  return (
    <div className="graph">
      <div style={size}>
        <svg {...size} aria-hidden>
          {all.flatMap(node =>
            node.needs.map(need => (
              <path
                key={`${need} ${node.path}`}
                d={curve(nodes.get(need) as GraphNode, node)}
                data-lit={lit?.has(need) && lit.has(node.path)}
              />
            )),
          )}
        </svg>
        <ul aria-label="Fields">
          {all.map(({ path, kind, needs, column, row }) => (
            <li
              key={path}
              className={kind}
              style={{ left: column * COLUMN, top: row * ROW, width: WIDTH, height: HEIGHT }}
              tabIndex={0}
              title={path}
              data-lit={lit?.has(path)}
              onPointerEnter={() => setPointed(path)}
              onPointerLeave={() => setPointed(undefined)}
              onFocus={() => setPointed(path)}
              onBlur={() => setPointed(undefined)}
            >
              <code>{path}</code> <small>{KINDS[kind]}</small>
              {needs.length > 0 && <span className="unseen"> from {needs.join(', ')}</span>}
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}
