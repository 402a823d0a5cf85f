import { defineService, type Logger } from 'netscene';
import pg from 'pg';

/** All that the scenes need of a database, and so all that a test has to fake. */
export interface Database {
  rows<Row>(sql: string, values?: unknown[]): Promise<Row[]>;
  close(): Promise<void>;
}

export const Database = defineService<Database>('Database');

/** Every business thread has a pool of its own, so the server sees threads × this many. */
const CONNECTIONS_PER_THREAD = 5;

export function connect(connectionString: string, log: Logger): Database {
  const pool = new pg.Pool({
    connectionString,
    max: CONNECTIONS_PER_THREAD,
    connectionTimeoutMillis: 5000,
    statement_timeout: 20_000,
  });
  // Without a listener, losing an idle connection would be an uncaught error.
  pool.on('error', (err) => log.warn({ err }, 'lost an idle database connection'));
  return {
    rows: async (sql, values) => (await pool.query(sql, values)).rows,
    close: () => pool.end(),
  };
}

/** Threads start together, and the lock keeps them from racing to create the tables. */
export async function migrate(database: Database): Promise<void> {
  await database.rows(`
    SELECT pg_advisory_xact_lock(1);
    CREATE TABLE IF NOT EXISTS notes (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      title text NOT NULL,
      body text NOT NULL
    );
    CREATE TABLE IF NOT EXISTS attachments (
      note bigint PRIMARY KEY REFERENCES notes ON DELETE CASCADE,
      filename text NOT NULL,
      content bytea NOT NULL
    )`);
}
