import { pipeline } from 'node:stream/promises';
import { Router, type Request } from 'express';
import { parseDay } from '../calendar/day.js';
import { isWholeNumber } from '../math/parse-decimal.js';
import { invalidInput, notFound, quoted } from '../math/refusal.js';
import type { Database } from '../store/database.js';
import { importById, rawFile } from '../store/queries/imports.js';
import { revisionById } from '../store/revisions.js';
import { importFile } from '../workflows/import-file.js';
import { previewImport } from '../workflows/preview-import.js';
import { MAX_UPLOAD_BYTES, tooLarge, withSpooled } from '../workflows/spool.js';
import type { Authenticate } from './authentication.js';
import { callerOf, requireRole, sendRefusal } from './http-guards.js';

function parameter(request: Request, name: string): string | undefined {
  const value = request.query[name];
  if (value === undefined || typeof value === 'string') return value;
  throw invalidInput(`give the parameter "${name}" once`);
}

/** A misspelt dry run must not turn into an import. */
function isDryRun(request: Request): boolean {
  const misspelt = Object.keys(request.query).find((name) => name !== 'dryRun' && /^dry/i.test(name));
  const value = parameter(request, 'dryRun') ?? 'false';
  if (misspelt !== undefined || !['', 'true', 'false'].includes(value))
    throw invalidInput('ask for a dry run with dryRun=true');
  return value !== 'false';
}

export function importRoutes(database: Database, authenticate: Authenticate): Router {
  const routes = Router();

  routes.post('/imports', requireRole(authenticate, 'price'), async (request, response) => {
    const [fileName, date] = [parameter(request, 'name'), parameter(request, 'date')];
    if (!fileName) throw invalidInput('name the file: POST /imports?name=ms250211.txt');
    if (request.is('multipart'))
      throw invalidInput("send the file's bytes as the body, not as a form: curl --data-binary @FILE");
    const options = { date: date === undefined ? undefined : parseDay(date) };
    if (Number(request.headers['content-length']) > MAX_UPLOAD_BYTES) {
      sendRefusal(response.set('Connection', 'close'), tooLarge(fileName), 413);
      return;
    }
    const body = request.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>;
    if (isDryRun(request)) {
      response.json(
        await withSpooled(fileName, body, (file) =>
          previewImport(database, callerOf(response).name, file, options),
        ),
      );
      return;
    }
    const found = await withSpooled(fileName, body, (file) =>
      importFile(database, callerOf(response).name, file, options),
    );
    const revision = await (await database.view()).load(revisionById, found.revision);
    const { id, name, format, sha256, recorded, warnings } = found;
    response
      .status(recorded > 0 ? 201 : 200)
      .json({ id: String(id), name, format, sha256, recordedAt: revision?.recordedAt, recorded, warnings });
  });

  routes.get('/imports/:id/file', requireRole(authenticate, 'read'), async (request, response) => {
    const id = String(request.params.id);
    const found = isWholeNumber(id) ? await (await database.view()).load(importById, Number(id)) : undefined;
    if (!found) throw notFound(`there is no import ${quoted(id)}`);
    // Whatever its name says, a browser must save it and never render it.
    response
      .attachment(found.name)
      .type('application/octet-stream')
      .set('Content-Length', String(found.size));
    await pipeline(rawFile(database, found).stream(), response);
  });

  return routes;
}
