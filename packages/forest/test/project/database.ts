/** A bicycle hire. `AUTO_ID`, `MOMENT` and `BYTES` stand for each engine's types. */
const TABLES = `
  create table member (id AUTO_ID, first_name varchar(40), last_name varchar(40), email varchar(60), zip varchar(10),
    tier varchar(10), photo BYTES, created_at MOMENT not null, updated_at MOMENT not null);
  create table card (id AUTO_ID, member_id integer unique, number varchar(20) not null, check (number <> 'void'),
    foreign key (member_id) references member (id));
  create table bike (id bigint primary key, label varchar(20), day_rate decimal(8, 2), station_code varchar(4),
    "createdAt" MOMENT, "updatedAt" MOMENT, "deletedAt" MOMENT);
  create table rental (id AUTO_ID, member_id integer, bike_id bigint, days integer, status varchar(10), total decimal(8, 2),
    foreign key (member_id) references member (id), foreign key (bike_id) references bike (id) on delete cascade);
  create table ledger (id AUTO_ID, line varchar(80), updated_at MOMENT, deleted_at MOMENT);

  insert into member (first_name, last_name, email, tier, created_at, updated_at) values
    ('Ines', 'Vale', 'ines@example.com', 'gold', LONG_AGO, LONG_AGO), ('Joe', 'Marsh', null, null, LONG_AGO, LONG_AGO);
  insert into card (member_id, number) values (1, 'A-1');
  insert into bike values (1, 'Roadster', 12.5, 'N', LONG_AGO, LONG_AGO, null), (2, 'Tandem', 20, 'S', LONG_AGO, LONG_AGO, null),
    (3, 'Wreck', 1, 'S', LONG_AGO, LONG_AGO, LONG_AGO);
  insert into rental (member_id, bike_id, days, status) values (1, 1, 2, 'open'), (1, 2, 1, 'open'), (2, 3, 4, null);
  insert into ledger (line) values ('opened');`;

const TYPES = {
  sqlite: { AUTO_ID: 'integer primary key', MOMENT: 'datetime', BYTES: 'blob' },
  postgres: { AUTO_ID: 'serial primary key', MOMENT: 'timestamptz', BYTES: 'bytea' },
};

export const tablesFor = (engine: keyof typeof TYPES): string =>
  TABLES.replace(/AUTO_ID|MOMENT|BYTES/g, word => TYPES[engine][word]).replaceAll(
    'LONG_AGO',
    "'2020-01-01 00:00:00'",
  );
