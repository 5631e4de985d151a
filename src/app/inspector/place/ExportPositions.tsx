import { Download } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { ExportFormat } from '../../../core/exchange/export/export.ts';
import { countOf } from '../../../core/text/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice, Row, Section, Select, type Options } from '../../ui/controls.tsx';
import { messageOf, toast } from '../../ui/Toasts.tsx';
import { download } from '../../ui/transfer.ts';
import { renamed } from '../saving.ts';
import { useSession, useWorkspace } from '../store.ts';

const FORMATS: [ExportFormat, string, string][] = [
  ['csv', 'Table', 'A setting-out table, for a spreadsheet'],
  ['geojson', 'GeoJSON', 'Outlines, for QGIS and web maps'],
  ['kml', 'KML', 'Outlines with heights, for Google Earth'],
];
const POINTS = [
  ['base', 'Middle of its foot'],
  ['origin', 'Its placement’s origin'],
] as const;

/** Positions and outlines, for those who have no IFC viewer. A class, or everything, is taken from all models in sight. */
export function ExportPositions(): ReactNode {
  const { session } = useSession();
  const models = useWorkspace((state) => state.models);
  const detail = useWorkspace((state) => state.detail);
  const shown = useMemo(
    () => models.filter((model) => model.visible || model.session === session),
    [models, session],
  );
  const classes = useMemo(
    () => [...new Set(shown.flatMap(({ overview }) => overview.tree.types))].sort(),
    [shown],
  );
  const [chosen, setChosen] = useState('all');
  const [point, setPoint] = useState<'base' | 'origin'>('base');
  const [outcome, setOutcome] = useState<{ isError: boolean; text: string } | null>(null);
  const scopes: Options<string> = [
    ['all', shown.length > 1 ? `All ${shown.length} models` : 'Everything'],
    ...(detail ? [['selection', `The selection: ${detail.name ?? detail.type}`] as const] : []),
    ...classes.map((type) => [type, type] as const),
  ];
  const scope = scopes.some(([value]) => value === chosen) ? chosen : 'all';

  const save = async (format: ExportFormat): Promise<void> => {
    const serials = scope === 'selection' ? [session.serial] : shown.map((model) => model.session.serial);
    const subjects =
      scope === 'selection' ? { ids: [detail!.elementId] } : scope === 'all' ? {} : { types: [scope] };
    try {
      const {
        text,
        count,
        models: parts,
      } = await session.document.exportPositions(serials, { format, point, ...subjects });
      const name = renamed(session.name, format === 'csv' ? 'points' : 'outlines', `.${format}`);
      download(name, text);
      toast(`Saved ${name} with ${countOf(count, format === 'csv' ? 'point' : 'feature')}.`);
      setOutcome({ isError: false, text: [...new Set(parts.flatMap(({ notes }) => notes))].join(' ') });
    } catch (error) {
      setOutcome({ isError: true, text: messageOf(error) });
    }
  };

  return (
    <Section title="Export positions">
      <Row label="Of">
        <Select label="What to export" value={scope} options={scopes} onChange={setChosen} />
      </Row>
      <Row label="Table’s point">
        <Select label="The point in a table" value={point} options={POINTS} onChange={setPoint} />
      </Row>
      <div className="actions">
        {FORMATS.map(([format, name, about]) => (
          <Button key={format} icon={Download} title={about} onClick={() => void save(format)}>
            {name}
          </Button>
        ))}
      </div>
      {outcome?.text && <Notice tone={outcome.isError ? 'error' : 'info'}>{outcome.text}</Notice>}
    </Section>
  );
}
