import type { LooseRecord } from '@coppice/customizer';
import { Aggregation } from '../query/aggregation';
import { PaginatedFilter } from '../query/filter';
import { Projection } from '../query/projection';

/** Gives the query in a handler's context the methods that it has in Forest Admin. */
export function extendContext(context: LooseRecord): void {
  if (context.filter) context.filter = new PaginatedFilter(context.filter);
  if (context.projection) context.projection = new Projection(...context.projection);
  if (context.aggregation) context.aggregation = new Aggregation(context.aggregation);
}
