/** The keys that apply now, worded for the footer, the help and the palette. */

import { toPlainText } from '../../screen/text.ts';
import type { Hint } from '../../widgets/widget.ts';
import type { Controls } from '../controls.ts';
import type { HelpSection } from '../overlays/help.ts';
import type { Entry } from '../overlays/palette.ts';
import { lineage } from '../panels/lineage.ts';
import { tooltipOf } from '../panels/tooltip.ts';
import { type BoundKey, boundKeys } from './bound-keys.ts';
import { type Command, commandsFor } from './commands.ts';

const QUIT: Hint = { keys: 'ctrl+c', label: 'quit' };

/** The footer while a box, such as a question or the help, keeps all other keys for itself. */
export const UNDER_A_BOX = { hints: [], pinned: [{ keys: 'esc', label: 'close' }, QUIT] };

const shown = (key: string): string => key.replace('escape', 'esc');

function usableKeys(controls: Controls): BoundKey[] {
  return controls.tool?.isPast ? [] : boundKeys(controls);
}

function widgetHints({ board }: Controls, bound: readonly BoundKey[]): Hint[] {
  const { focused } = board.stage;
  // Text takes the arrows and printable keys that the containers around it would.
  const reached = lineage(focused).filter(
    (panel) => panel === focused || panel.widget.isForm || !focused?.isTyping,
  );
  const hints = reached.flatMap(
    (panel) => panel.ask((widget, context) => widget.hints?.(context)) ?? [],
  );
  return hints.filter(
    ({ keys }, index) =>
      !bound.some(({ key }) => key === keys) &&
      hints.findIndex((hint) => hint.keys === keys) === index,
  );
}

function freeCommands(controls: Controls, bound: readonly BoundKey[]): Command[] {
  return commandsFor(controls).filter((command) => !bound.some(({ key }) => key === command.key));
}

/** `pinned` are the last to be left out. While text is being typed, a printable key is no command. */
export function footerHints(controls: Controls): { hints: Hint[]; pinned: Hint[] } {
  const { focused } = controls.board.stage;
  // A popup keeps every key for itself.
  if (focused?.isOpen)
    return {
      hints: [...(focused.ask((widget, context) => widget.hints?.(context)) ?? [])],
      pinned: [QUIT],
    };
  const isTyping = focused?.isTyping === true;
  const isLive = ({ key }: { key: string }): boolean =>
    !isTyping || (key.length > 1 && key !== 'space');
  const bound = usableKeys(controls).filter(isLive);
  const commands = freeCommands(controls, bound).filter(isLive);
  const worded = (isPinned: boolean): Hint[] =>
    commands.flatMap(({ key, word, ...rest }) =>
      word && Boolean(rest.isPinned) === isPinned ? [{ keys: shown(key), label: word }] : [],
    );
  const own = bound.flatMap(({ key, label }) => (label ? [{ keys: shown(key), label }] : []));
  const inWidget = widgetHints(controls, isTyping ? [] : bound);
  const pinned = worded(true);
  return {
    hints: [
      ...own,
      ...(controls.tool?.commands
        ? [...worded(false), ...inWidget]
        : [...inWidget, ...worded(false)]),
    ],
    pinned: pinned.length > 0 ? pinned : [QUIT],
  };
}

export function helpSections(controls: Controls): HelpSection[] {
  const bound = usableKeys(controls);
  const { frame } = controls.board.stage.focused?.look ?? {};
  const commands = freeCommands(controls, bound).flatMap(({ key, label }) =>
    key && label ? [{ keys: shown(key), label }] : [],
  );
  return [
    {
      title: 'Actions',
      hints: bound.map(({ key, label, summary }) => ({
        keys: shown(key),
        label: label ?? summary,
      })),
    },
    {
      title: toPlainText(frame?.title) || 'This panel',
      note: tooltipOf(controls.board.stage.focused),
      hints: widgetHints(controls, bound),
    },
    { title: 'Dashboard', hints: commands },
  ];
}

export function paletteEntries(controls: Controls): Entry[] {
  const { board, themes } = controls;
  const bound = usableKeys(controls);
  const isTaken = (key: string): boolean => bound.some((each) => each.key === key);
  const commands = commandsFor(controls).filter(({ key }) => key !== ':');
  const panels = board.stage.tabStops.filter(({ look }) => look.frame.title !== undefined);
  return [
    ...bound.map(({ key, label, summary, run }) => ({
      label: label ?? summary,
      keys: shown(key),
      run,
    })),
    ...commands.flatMap(({ key, label, run }) =>
      label ? [{ label, keys: isTaken(key) ? '' : shown(key), run: () => run(controls) }] : [],
    ),
    ...panels.map((panel) => ({
      label: `Focus ${toPlainText(panel.look.frame.title)}`,
      keys: '',
      run: () => board.stage.focus(panel),
    })),
    ...themes.names.map((name) => ({
      label: `Theme ${name}`,
      keys: '',
      run: () => void themes.choose(name),
    })),
  ];
}
