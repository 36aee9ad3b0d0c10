# apreco with a PostgreSQL of its own. Without APRECO_ADMIN_TOKEN, the first start prints a token in the log.
services:
  apreco:
    build: .
    init: true
    restart: unless-stopped
    # Requests in progress get 25 seconds to finish.
    stop_grace_period: 30s
    environment:
      DATABASE_URL: postgres://apreco:${POSTGRES_PASSWORD:-apreco}@postgres:5432/apreco
      APRECO_ADMIN_TOKEN: ${APRECO_ADMIN_TOKEN:-}
      APRECO_JWKS_URL: ${APRECO_JWKS_URL:-}
      APRECO_JWT_ISSUER: ${APRECO_JWT_ISSUER:-}
      APRECO_JWT_AUDIENCE: ${APRECO_JWT_AUDIENCE:-}
    ports:
      - '127.0.0.1:4000:4000'
    depends_on:
      postgres:
        condition: service_healthy

  # It publishes no port: only the service above can reach it.
  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: apreco
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-apreco}
      POSTGRES_DB: apreco
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ['CMD', 'pg_isready', '-h', '127.0.0.1', '-U', 'apreco']
      interval: 2s
      retries: 30

volumes:
  postgres:
