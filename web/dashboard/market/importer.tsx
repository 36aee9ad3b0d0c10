import { useRef, useState } from 'react';
import { announceChange } from '../api/changes';
import { ApiError, NO_ANSWER } from '../api/client';
import { importFile, type Imported } from '../api/files';
import { useDesk } from '../shell/session';
import { format, words } from '../text/language';
import { NeedsRole } from '../ui/actions';
import { Badge, Card } from '../ui/layout';
import { Problem, Warnings } from '../ui/states';

const T = words({
  title: ['Import', 'Importar'],
  drop: [
    "Drop publishers' files, statements or spreadsheets here",
    'Solte aqui arquivos das fontes, posições ou planilhas',
  ],
  choose: ['Choose files', 'Escolher arquivos'],
  dryRun: ['Only check them', 'Apenas verificar'],
  date: ['Day, for a file that states none', 'Dia, se o arquivo não disser'],
  waiting: ['Reading…', 'Lendo…'],
  refused: ['Refused: nothing was recorded', 'Recusado: nada foi gravado'],
  unknown: ['No answer: send it again', 'Sem resposta: envie de novo'],
  recorded: ['Recorded', 'Gravados'],
  wouldRecord: ['Would record', 'Gravaria'],
  nothingNew: ['Nothing new', 'Nada de novo'],
});

interface Upload {
  id: number;
  name: string;
  dryRun: boolean;
  result?: Imported;
  error?: Error;
}

function Outcome({ upload: { dryRun, result, error } }: { upload: Upload }) {
  // Without an answer, nobody can say whether it was recorded. Sending it again is safe.
  if (error)
    return (
      <Badge tone="bad">
        {error instanceof ApiError && error.code !== NO_ANSWER ? T.refused : T.unknown}
      </Badge>
    );
  if (!result) return <Badge>{T.waiting}</Badge>;
  if (result.recorded === 0) return <Badge>{T.nothingNew}</Badge>;
  return (
    <Badge tone={dryRun ? 'plain' : 'good'}>
      {dryRun ? T.wouldRecord : T.recorded}: {format.count(result.recorded)}
    </Badge>
  );
}

function DropZone({ onFiles }: { onFiles: (files: File[]) => void }) {
  const [isOver, setOver] = useState(false);
  const picker = useRef<HTMLInputElement>(null);
  return (
    <div
      className={isOver ? 'drop over' : 'drop'}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        onFiles([...event.dataTransfer.files]);
      }}
    >
      {T.drop}
      <button onClick={() => picker.current?.click()}>{T.choose}</button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // Or choosing the same file again, once mended, would do nothing.
          target.value = '';
        }}
      />
    </div>
  );
}

export function Importer() {
  const { can } = useDesk();
  const [uploads, setUploads] = useState<Upload[]>([]);
  const [options, setOptions] = useState({ date: '', dryRun: false });
  const queue = useRef({ count: 0, last: Promise.resolve() });

  /** One at a time and in order, since holdings may name the instruments of the file before. */
  function enqueue(file: File): void {
    const id = queue.current.count++;
    const settle = (outcome: Partial<Upload>) =>
      setUploads((all) => all.map((upload) => (upload.id === id ? { ...upload, ...outcome } : upload)));
    setUploads((all) => [{ id, name: file.name, dryRun: options.dryRun }, ...all]);
    queue.current.last = queue.current.last.then(async () => {
      try {
        settle({ result: await importFile(file, options) });
        if (!options.dryRun) announceChange();
      } catch (error) {
        settle({ error: error as Error });
      }
    });
  }

  if (!can('price'))
    return (
      <Card title={T.title}>
        <NeedsRole role="price" />
      </Card>
    );
  return (
    <Card title={T.title}>
      <div className="padded stack">
        <DropZone onFiles={(files) => files.forEach(enqueue)} />
        <div className="facts">
          <label className="check">
            <input
              type="checkbox"
              checked={options.dryRun}
              onChange={({ target }) => setOptions({ ...options, dryRun: target.checked })}
            />
            {T.dryRun}
          </label>
          <label className="check muted">
            {T.date}
            <input
              type="date"
              value={options.date}
              onChange={({ target }) => setOptions({ ...options, date: target.value })}
            />
          </label>
        </div>
      </div>
      <div aria-live="polite">
        {uploads.map((upload) => (
          <div className="entry" key={upload.id}>
            <div className="heading">
              <span>
                {upload.name} <span className="muted">{upload.result?.format}</span>
              </span>
              <Outcome upload={upload} />
            </div>
            <Problem error={upload.error} />
            <Warnings warnings={upload.result?.warnings ?? []} />
          </div>
        ))}
      </div>
    </Card>
  );
}
