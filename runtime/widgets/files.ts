import type * as schema from '../../schema/widgets/files.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { DataError } from '../formats/data-error.ts';
import { formatBytes } from '../formats/format-number.ts';
import { span } from '../screen/line.ts';
import { PLAIN } from '../screen/style.ts';
import { type File, type Folders, readFolders } from './files/folders.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { keyOf } from './parts/events.ts';
import { isOpen as isFiltering } from './parts/filter.ts';
import { Memo } from './parts/memo.ts';
import { describeOutline, drawOutline, type Label, measureOutline } from './parts/outline/draw.ts';
import {
  handleOutline,
  newOutline,
  type Outline,
  type OutlineView,
  outlineCaption,
  outlineHints,
  unfilteredRows,
  updateOutline,
} from './parts/outline/outline.ts';
import type { TreeAdapter } from './parts/outline/rows.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.files>;
type FilesContext = Context<Options, State>;

interface State {
  readonly outline: Outline<File>;
  readonly adapter: Memo<TreeAdapter<File>>;
  readonly openFolders: Memo<{ paths: string[]; key: string }>;
  folders: Folders;
  /** Set by the `.` key, and overrides the `dotfiles` option. */
  showsHidden?: boolean;
}

function showsHidden({ options, state }: FilesContext): boolean {
  return state.showsHidden ?? options.dotfiles;
}

function adapterOf(context: FilesContext): TreeAdapter<File> {
  const { data: root, depth } = context.options;
  const { folders, adapter } = context.state;
  const showsAll = showsHidden(context);
  return adapter.get([folders, root, depth, showsAll], () => ({
    childrenOf(folder) {
      const found = folders.get(folder?.path ?? root)?.files ?? [];
      return showsAll ? found : found.filter(({ name }) => !name.startsWith('.'));
    },
    keyOf: ({ path }) => path,
    isBranch: ({ folder }) => folder,
    // A link may lead back to a folder above it, so only the user opens one.
    startsOpen: ({ link }, level) => !link && level < depth,
    textOf: ({ name }) => name,
  }));
}

/** Stores the folders that have been read, and starts reading those that are open. */
function syncFolders(context: FilesContext): void {
  const { state, options, refreshes } = context;
  const rows = unfilteredRows(state.outline, adapterOf(context));
  const { paths, key } = state.openFolders.get([rows], () => {
    const open = [options.data, ...rows.filter((row) => row.isOpen).map((row) => row.node.path)];
    return { paths: open, key: open.join('\0') };
  });
  const { value } = context.awaited('folders', [key, refreshes], () =>
    readFolders(paths, state.folders, context),
  );
  if (!value || value === state.folders) return;
  state.folders = value;
  syncFolders(context);
}

function updateView(context: FilesContext): OutlineView<File> {
  syncFolders(context);
  return updateOutline(context.state.outline, adapterOf(context), context.size);
}

function labeller({ state, theme: { ink } }: FilesContext) {
  return ({ path, name, folder: isFolder, link: isLink, size }: File, isOpen: boolean): Label => {
    const isBroken = isLink && !isFolder && size === null;
    const plain = name.startsWith('.') ? ink.muted : PLAIN;
    const style = isBroken ? ink.error : isLink ? ink.info : isFolder ? ink.primary : plain;
    const line = [span(name.replace(/\p{Cc}/gu, '?'), style)];
    if (isLink) line.push(span(' →', ink.muted));
    if (isBroken) line.push(span(' broken', ink.error));
    const folder = isOpen ? state.folders.get(path) : undefined;
    if (folder?.error) line.push(span(` ✗ ${folder.error.split(': ').at(-1)}`, ink.error));
    else if (folder?.files.length === 0) line.push(span(' empty', ink.muted));
    else if (isOpen && !folder) line.push(span(' …', ink.muted));
    return { line, aside: size === null ? undefined : [span(formatBytes(size), ink.muted)] };
  };
}

export const files: Widget<Options, State> = {
  state: () => ({
    outline: newOutline(),
    adapter: new Memo(),
    openFolders: new Memo(),
    folders: new Map(),
  }),

  update: updateView,

  draw(area, context) {
    const { state, options, theme } = context;
    const root = state.folders.get(options.data);
    if (root?.error) throw new DataError(root.error);
    if (state.outline.view?.rows.length === 0 && !isFiltering(state.outline.picker.filter))
      return drawEmpty(area, theme, root ? 'No files' : 'Loading…');
    drawOutline(area, state.outline, context, labeller(context));
  },

  measure: (context) =>
    measureOutline(context.state.outline, updateView(context), labeller(context)),

  handle(event, context) {
    const { state, options } = context;
    const leavesEnter = Boolean(options['on-select']);
    if (handleOutline(state.outline, () => updateView(context), event, leavesEnter)) return true;
    if (keyOf(event) !== '.') return false;
    state.showsHidden = !showsHidden(context);
    return true;
  },

  isTyping: ({ state }) => state.outline.picker.filter.isTyping,
  hints: ({ state }) => outlineHints(state.outline, [{ keys: '.', label: 'hidden' }]),
  caption: ({ state }) => outlineCaption(state.outline),
  outputs: (context) => ({ selected: updateView(context).row?.node ?? null }),

  describe: (context) => describeOutline(context.state.outline, labeller(context)),
};
