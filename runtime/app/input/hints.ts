/** The keys that apply now, for the footer, the help and the palette. */

import { toPlainText } from '../../screen/text.ts';
import type { Hint } from '../../widgets/widget.ts';
import type { Command, Controls } from '../controls.ts';
import type { HelpSection } from '../overlays/help.ts';
import type { PaletteEntry } from '../overlays/palette.ts';
import { pathToRoot } from '../panels/panel.ts';
import { tooltipOf } from '../panels/tooltip.ts';
import type { FooterHints } from '../view/status-bars.ts';
import { type BoundKey, boundKeys } from './bound-keys.ts';
import { commandsFor, footerCommandsFor } from './commands.ts';

const QUIT: Hint = { keys: 'ctrl+c', label: 'quit' };

/** The footer while a modal, such as a confirmation or the help, takes all other keys. */
export const MODAL_HINTS = { hints: [], pinned: [{ keys: 'esc', label: 'close' }, QUIT] };

const keyLabel = (key: string): string => key.replace('escape', 'esc');

function usableKeys(controls: Controls): BoundKey[] {
  return controls.tool?.isPast ? [] : boundKeys(controls);
}

function widgetHints({ view }: Controls, bound: readonly BoundKey[]): Hint[] {
  const { focused } = view.navigation;
  // A text input takes the arrows and printable keys, so its containers' hints do not apply.
  const reached = pathToRoot(focused).filter(
    (panel) => panel === focused || panel.widget.isForm || !focused?.isTyping,
  );
  const hints = reached.flatMap(
    (panel) => panel.call((widget, context) => widget.hints?.(context)) ?? [],
  );
  return hints.filter(
    ({ keys }, index) =>
      !bound.some(({ key }) => key === keys) &&
      hints.findIndex((hint) => hint.keys === keys) === index,
  );
}

function notBound(commands: readonly Command[], bound: readonly BoundKey[]): Command[] {
  return commands.filter((command) => !bound.some(({ key }) => key === command.key));
}

/** `pinned` are the last to be left out. While text is being typed, a printable key is no command. */
export function footerHints(controls: Controls): FooterHints {
  const { focused } = controls.view.navigation;
  // A popup keeps every key for itself.
  if (focused?.isOpen)
    return {
      hints: [...(focused.call((widget, context) => widget.hints?.(context)) ?? [])],
      pinned: [QUIT],
    };
  const isTyping = focused?.isTyping === true;
  const isUsable = ({ key }: { key: string }): boolean =>
    !isTyping || (key.length > 1 && key !== 'space');
  const bound = usableKeys(controls).filter(isUsable);
  const commands = notBound(footerCommandsFor(controls), bound).filter(isUsable);
  const hintsOf = (isPinned: boolean): Hint[] =>
    commands
      .filter((command) => command.word && Boolean(command.isPinned) === isPinned)
      .map(({ key, word = '' }) => ({ keys: keyLabel(key), label: word }));
  const own = bound.flatMap(({ key, label }) => (label ? [{ keys: keyLabel(key), label }] : []));
  const inWidget = widgetHints(controls, isTyping ? [] : bound);
  // A widget that has a use for Esc, such as to clear its filter, gets it before a command does.
  const pinned = hintsOf(true).filter(({ keys }) => !inWidget.some((hint) => hint.keys === keys));
  return {
    hints: [
      ...own,
      ...(controls.tool?.commands
        ? [...hintsOf(false), ...inWidget]
        : [...inWidget, ...hintsOf(false)]),
    ],
    pinned: pinned.length > 0 ? pinned : [QUIT],
  };
}

export function helpSections(controls: Controls): HelpSection[] {
  const bound = usableKeys(controls);
  const { decoration } = controls.view.navigation.focused?.props ?? {};
  const commands = notBound(commandsFor(controls), bound).flatMap(({ key, label }) =>
    key && label ? [{ keys: keyLabel(key), label }] : [],
  );
  return [
    {
      title: 'Actions',
      hints: bound.map(({ key, label, summary }) => ({
        keys: keyLabel(key),
        label: label ?? summary,
      })),
    },
    {
      title: toPlainText(decoration?.title) || 'This panel',
      note: tooltipOf(controls.view.navigation.focused),
      hints: widgetHints(controls, bound),
    },
    { title: 'Dashboard', hints: commands },
  ];
}

export function paletteEntries(controls: Controls): PaletteEntry[] {
  const { view, themes } = controls;
  const bound = usableKeys(controls);
  const isTaken = (key: string): boolean => bound.some((each) => each.key === key);
  const commands = commandsFor(controls).filter(({ key }) => key !== ':');
  const panels = view.navigation.tabStops.filter(
    ({ props }) => props.decoration.title !== undefined,
  );
  return [
    ...bound.map(({ key, label, summary, run }) => ({
      label: label ?? summary,
      keys: keyLabel(key),
      run,
    })),
    ...commands.flatMap(({ key, label, run }) =>
      label ? [{ label, keys: isTaken(key) ? '' : keyLabel(key), run: () => run(controls) }] : [],
    ),
    ...panels.map((panel) => ({
      label: `Focus ${toPlainText(panel.props.decoration.title)}`,
      keys: '',
      run: () => view.navigation.focus(panel),
    })),
    ...themes.names.map((name) => ({
      label: `Theme ${name}`,
      keys: '',
      run: () => void themes.choose(name),
    })),
  ];
}
