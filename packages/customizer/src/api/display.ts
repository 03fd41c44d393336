import type { SortOrder } from './query-types';

export const BADGE_COLORS = ['gray', 'blue', 'green', 'yellow', 'orange', 'red', 'purple'] as const;

export type BadgeColor = (typeof BADGE_COLORS)[number];

/** It takes either `currency` or `currencyField`. */
interface MoneyFormat<Field> {
  readonly type: 'money';
  /** A code of ISO 4217, such as `EUR`. */
  readonly currency?: string;
  /** The field that holds each record's code. */
  readonly currencyField?: Field;
  /** The amount is stored in its currency's smallest unit: 1990 is €19.90, and ¥1,990. */
  readonly cents?: boolean;
}

/** How a value is shown. It changes nothing that is stored, filtered, exported or sent by the API. */
export type Format<Field = string> =
  | MoneyFormat<Field>
  | {
      readonly type: 'percent';
      /** The stored value that is 100%. The default is 1. */ readonly of?: 1 | 100;
    }
  | { readonly type: 'badge'; /** By stored value. */ readonly colors?: Readonly<Record<string, BadgeColor>> }
  | { readonly type: 'plain' | 'email' | 'phone' | 'url' | 'image' | 'markdown' | 'json' | 'relativeTime' };

export interface FieldDisplay<Field = string> {
  readonly label?: string;
  /** The default is the column's comment in the database. */
  readonly help?: string;
  readonly format?: Format<Field>;
}

/** A titled part of the record page and of the form. */
export interface Section<Member = string> {
  readonly title: string;
  readonly fields: readonly Member[];
}

/** How the admin UI shows a collection. `Member` names a field or a relation. */
export interface CollectionDisplay<
  Field = string,
  Member extends string = string,
  ToMany = string,
  Sorted = string,
> {
  readonly label?: string;
  /** What one record is called. The default is the singular of `label`. */
  readonly singular?: string;
  /** The heading that it is under in the menu. */
  readonly group?: string;
  /** Its place in the menu, lowest first. A group has the place of its first collection. */
  readonly order?: number;
  /** Leaves it out of the menu and the dashboard. Links still lead to it: to keep people out, use a role. */
  readonly hidden?: boolean;
  /** The fields that name a record, in titles, links and pickers. */
  readonly recordName?: readonly Field[];
  /** The fields and to-one relations that a list shows at first. */
  readonly columns?: readonly Member[];
  /** The order that a list has at first. */
  readonly sort?: SortOrder<Sorted>;
  /** The fields that no section names come after the last. */
  readonly sections?: readonly Section<Member>[];
  /** The to-many relations that the record page lists. The default is all of them. */
  readonly related?: readonly ToMany[];
  /** The enum, flag or many-to-one by which the board groups records. The default is one with a name such as `status`. */
  readonly board?: Member;
  readonly fields?: { readonly [Name in Member]?: FieldDisplay<Field> };
}

/** How the admin UI presents itself. The sign-in page shows it too, so none of it is secret. */
export interface AgentDisplay {
  readonly title?: string;
  /** A `data:` URI, a path on the same host, or an `https:` URL. */
  readonly logo?: string;
  /** Such as `#0f766e`. */
  readonly accentColor?: string;
  /** The other sites from which images may load, such as `https://cdn.example.com`. */
  readonly imageOrigins?: readonly string[];
}
