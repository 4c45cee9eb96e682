import type { Input, Setup, ViewInput } from '../session/setup';
import type { Choice } from '../shell/notices';

export type Ask = <T>(title: string, choices: Choice<T>[]) => Promise<T | null>;

export interface Roles {
  setup: Setup;
  /** The files begin another inspection, to which the open plan does not belong. */
  afresh: boolean;
  /** Scans that are each a part of a series, and not of the setup. */
  joining?: ViewInput[];
}

export const asView = (input: Input): ViewInput => ({ ...input, alignment: { kind: 'automatic' } });

/** The only one, or the user's choice of several; undefined of none, and null if the user declines. */
export async function oneOf(
  inputs: Input[],
  title: string,
  detail: string,
  ask: Ask,
): Promise<Input | null | undefined> {
  if (inputs.length < 2) return inputs[0];
  return ask(
    title,
    inputs.map((input) => ({ text: input.name, detail, value: input })),
  );
}

/** Decides which of the dropped files is the nominal and which are scans. Null if the user declines a question. */
export async function assignRoles(open: Setup, dropped: Input[], ask: Ask): Promise<Roles | null> {
  const ofKind = (...kinds: Input['kind'][]): Input[] => dropped.filter(({ kind }) => kinds.includes(kind));
  // A mesh that is open by itself is shown as a nominal, but may yet turn out to be the scan.
  const loose = open.nominal?.kind === 'mesh' && open.views.length === 0 ? [open.nominal] : [];
  const hasNominal = open.nominal !== null && loose.length === 0;

  const cads = ofKind('cad', 'model');
  const meshes = hasNominal ? [] : [...loose, ...ofKind('mesh')];
  const nominal =
    cads.length > 0
      ? await oneOf(cads, 'Which model is the nominal?', 'The other models are not opened.', ask)
      : await oneOf(meshes, 'Which mesh is the nominal?', 'The rest is measured against this one.', ask);
  if (nominal === null) return null;

  const droppedScans = ofKind('mesh', 'cloud');
  const looseScans = cads.length > 0 && droppedScans.length > 0 ? [] : loose;
  const views = [...looseScans, ...droppedScans].filter((input) => input !== nominal).map(asView);
  if (!nominal) return withScans(open, views, ask);
  if (views.length > 0 || open.views.length === 0)
    return onePartOrMany({ setup: { nominal, views }, afresh: hasNominal }, ask);

  const compared = { setup: { nominal, views: open.views.map(asView) }, afresh: false };
  if (!hasNominal) return compared;
  return ask(`Open ${nominal.name}`, [
    {
      text: 'Start a new inspection',
      detail: 'The open scan and plan are closed.',
      value: { setup: { nominal, views }, afresh: true },
    },
    {
      text: 'Replace the nominal',
      detail: 'The open scan is measured against it, by the same plan.',
      value: compared,
    },
  ]);
}

/** Scans of different parts that were merged unasked would give numbers that are true of none. */
async function onePartOrMany(roles: Roles, ask: Ask): Promise<Roles | null> {
  const { nominal, views } = roles.setup;
  if (!nominal || views.length < 2) return roles;
  return ask(`What are these ${views.length} scans?`, [
    {
      text: 'A series of parts',
      detail: 'Each is judged by itself, with trends, Cp and Cpk.',
      value: { ...roles, setup: { ...roles.setup, views: [] }, joining: views },
    },
    { text: 'Views of one part', detail: 'They are merged into one scan.', value: roles },
  ]);
}

async function withScans(open: Setup, views: ViewInput[], ask: Ask): Promise<Roles | null> {
  const { nominal, maxDeviation } = open;
  if (views.length === 0) return { setup: open, afresh: false };
  const replaced = { nominal, maxDeviation, views };
  if (open.views.length === 0) return onePartOrMany({ setup: replaced, afresh: false }, ask);
  const choices: Choice<Setup>[] = [
    {
      text: 'Replace the scan',
      detail: 'It is another part, or a better scan. The plan stays.',
      value: replaced,
    },
    {
      text: 'Merge as another view',
      detail: 'It shows the same part from another side.',
      value: { nominal, maxDeviation, views: [...open.views, ...views] },
    },
  ];
  if (nominal)
    choices.push({
      text: 'Add to a series',
      detail: 'Each scan is another part, and all are kept.',
      value: open,
    });
  if (views.length === 1 && views[0].kind === 'mesh') {
    const value = { nominal: views[0], views: open.views.map(asView) };
    choices.push({ text: 'Use it as the nominal', detail: 'The open scan is measured against it.', value });
  }
  const setup = await ask(
    `A scan is open already. What is ${views.map(({ name }) => name).join(', ')}?`,
    choices,
  );
  return setup && { setup, afresh: false, joining: setup === open ? views : undefined };
}
