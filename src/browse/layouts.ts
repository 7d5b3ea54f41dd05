import { decodeKey } from '../decode/key-name';
import type { Entry, KeyReader } from '../model/stored-keys';
import { LAYOUTS, type LayoutId, type LayoutRule, type SeenKey } from './layout-rules';

interface Layout {
  id: LayoutId;
  label: string;
  description: string;
}

const FIELDS_SEEN = 200;

/** The structure of Spring or Redisson that a key is part of, as far as its name, type and first fields tell. */
export function recognizeLayout(name: string, redisType: string, fields: readonly string[]): Layout | undefined {
  const [id] = candidates({ name, redisType, fields }).find(([, rule]) => !rule.companion) ?? [];
  return id && layoutOf(id);
}

/** Like `recognizeLayout`, and also looks for the companion keys that alone tell some layouts. It never rejects. */
export async function findLayout(
  reader: KeyReader,
  key: Uint8Array,
  redisType: string,
  firstEntries: readonly Entry[],
): Promise<Layout | undefined> {
  const { name, format } = decodeKey(key);
  const fields = firstEntries.slice(0, FIELDS_SEEN).flatMap(({ field }) => (field ? decodeKey(field).name : []));
  const layout = recognizeLayout(name, redisType, fields);
  if (layout || format !== 'string') return layout;

  const member = Buffer.from(firstEntries[0]?.value.subarray(0, 1024) ?? []).toString();
  for (const [id, { companion }] of candidates({ name, redisType, fields })) {
    if (await companion?.(name, member, (other, type) => peek(reader, other, type))) return layoutOf(id);
  }
  return undefined;
}

function candidates({ name, redisType, fields }: SeenKey): [LayoutId, LayoutRule][] {
  return (Object.entries(LAYOUTS) as [LayoutId, LayoutRule][]).filter(
    ([, rule]) => rule.types.includes(redisType) && (rule.name?.test(name) ?? true) && (rule.fields?.(fields) ?? true),
  );
}

function layoutOf(id: LayoutId): Layout {
  const { label, description } = LAYOUTS[id];
  return { id, label, description };
}

async function peek(reader: KeyReader, name: string, redisType: string): Promise<string[]> {
  try {
    const { entries } = await reader.readEntries(Buffer.from(name), redisType);
    return entries.map(({ field, value }) => decodeKey(field ?? value).name);
  } catch {
    // It is missing, of another type or forbidden, so it shows nothing.
    return [];
  }
}
