import {
  compress,
  defineApp,
  HttpError,
  Logger,
  NetSceneCustom,
  type SceneRequest,
  type SceneResponse,
} from 'netscene';
import { z } from 'zod';
import { connect, Database, migrate } from './database.js';

// PostgreSQL's text cannot hold a NUL.
const text = z.string().refine((value) => !value.includes('\0'), 'must not contain NUL');
const NewNote = z.object({ title: text.min(1).max(200), body: text.default('') });
const Upload = z.object({ file: z.file() });

interface Note extends z.output<typeof NewNote> {
  id: string;
}

function found<Row>([row]: Row[]): Row {
  if (!row) throw new HttpError(404);
  return row;
}

class CreateNote extends NetSceneCustom {
  static override route = 'POST /notes';

  async doScene(req: SceneRequest, res: SceneResponse): Promise<Note> {
    const { title, body } = await req.json(NewNote);
    const sql = 'INSERT INTO notes (title, body) VALUES ($1, $2) RETURNING *';
    const note = found(await req.service(Database).rows<Note>(sql, [title, body]));
    res.status(201).header('Location', `/notes/${note.id}`);
    return note;
  }
}

class Attach extends NetSceneCustom {
  static override readonly route = 'PUT /notes/{id:int}/attachment';

  async doScene(req: SceneRequest<typeof Attach.route>): Promise<object> {
    const { file } = await req.form(Upload);
    const sql = `INSERT INTO attachments SELECT id, $2, $3 FROM notes WHERE id = $1
      ON CONFLICT (note) DO UPDATE SET filename = $2, content = $3 RETURNING filename`;
    const values = [
      req.params.id,
      file.name.replaceAll('\0', ''),
      Buffer.from(await file.arrayBuffer()),
    ];
    return found(await req.service(Database).rows<object>(sql, values));
  }
}

export default defineApp<{ database: string }>((app, config) => {
  app.provide(Database, {
    create: (services) => connect(config.database, services.service(Logger)),
    dispose: (database) => database.close(),
  });
  app.onStart(() => migrate(app.service(Database)));
  app.use(compress());
  app.register(CreateNote, Attach);

  app.get('/notes', (req) =>
    req.service(Database).rows('SELECT id, title FROM notes ORDER BY id DESC LIMIT 100'),
  );

  app.get('/notes/{id:int}', async (req) =>
    found(await req.service(Database).rows('SELECT * FROM notes WHERE id = $1', [req.params.id])),
  );

  app.delete('/notes/{id:int}', async (req, res) => {
    found(
      await req
        .service(Database)
        .rows('DELETE FROM notes WHERE id = $1 RETURNING id', [req.params.id]),
    );
    return res.status(204);
  });

  app.get('/notes/{id:int}/attachment', async (req, res) => {
    const sql = 'SELECT filename, content FROM attachments WHERE note = $1';
    const rows = await req
      .service(Database)
      .rows<{ filename: string; content: Buffer }>(sql, [req.params.id]);
    const { filename, content } = found(rows);
    const encoded = encodeURIComponent(filename).replace(
      /['()*]/g,
      (mark) => `%${mark.charCodeAt(0).toString(16)}`,
    );
    res.header('Content-Disposition', `attachment; filename*=UTF-8''${encoded}`);
    return content;
  });
});
