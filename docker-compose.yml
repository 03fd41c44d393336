# `docker compose up` serves the demo on PostgreSQL, and prints its token. Every port is published on loopback only.
# For the demo on MariaDB: DEMO_DATABASE_URL=mysql://root:coppice@mariadb/shop docker compose up
services:
  postgres:
    image: postgres:17
    environment:
      POSTGRES_PASSWORD: coppice
      POSTGRES_DB: shop
    ports:
      - '127.0.0.1:${POSTGRES_PORT:-54320}:5432'
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the temporary server of the first start already answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=postgres, --dbname=shop]
      interval: 2s
      timeout: 5s
      retries: 30

  mariadb:
    image: mariadb:10.11
    environment:
      MARIADB_ROOT_PASSWORD: coppice
      MARIADB_DATABASE: shop
    ports:
      - '127.0.0.1:${MARIADB_PORT:-33070}:3306'
    volumes:
      - mariadb:/var/lib/mysql
    healthcheck:
      test: [CMD, healthcheck.sh, --connect, --innodb_initialized]
      interval: 2s
      timeout: 5s
      retries: 30

  demo:
    build: .
    environment:
      DATABASE_URL: ${DEMO_DATABASE_URL:-postgres://postgres:coppice@postgres/shop}
      ADMIN_TOKEN: ${ADMIN_TOKEN:-}
      PORT: ${PORT:-3000}
    ports:
      # The same number on both sides, so that the address that the demo prints is right outside too.
      - '127.0.0.1:${PORT:-3000}:${PORT:-3000}'
    depends_on:
      postgres:
        condition: service_healthy
      mariadb:
        condition: service_healthy
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - fetch('http://127.0.0.1:${PORT:-3000}/api/-/health').then(r => process.exit(Number(!r.ok)))
      interval: 5s
      timeout: 5s
      start_period: 30s
      retries: 5

volumes:
  postgres:
  mariadb:
