# The demo shop. The full image has the compiler that better-sqlite3 may need; the slim one only runs the result.
FROM node:20-bookworm AS build
WORKDIR /app
COPY . .
RUN npm run prestart

FROM node:20-bookworm-slim
WORKDIR /app
COPY --from=build --chown=node:node /app .
USER node
ENV HOST=0.0.0.0 PORT=3000
EXPOSE 3000
CMD ["node", "apps/demo/dist/main.js"]
