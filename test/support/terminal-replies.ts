/** Imitates other terminals' replies, through xterm.js's parser so that they come in order. */
const ST = '\x1b\\';

/** Makes a pty answer as a terminal with every feature would. Edit `script` to change the replies. */
export function emulateModernTerminal(pty, changes = {}) {
  const { terminal } = pty;
  const { parser } = terminal;
  const script = {
    name: 'modern(1.0)',
    background: '1111/2222/3333',
    scheme: 1,
    /** The DECRPM state of each mode that xterm.js does not know. */
    modes: { 2027: 2, 2031: 2, 2048: 2 },
    keyboards: { normal: [], alternate: [] },
    ...changes,
  };
  const send = (reply: string) => {
    terminal.input(reply, false);
    return true;
  };
  const onCsi = (prefix, final, handler, intermediates?) =>
    parser.registerCsiHandler({ prefix, intermediates, final }, (all) => handler(all[0], all));
  const keyboard = () => script.keyboards[terminal.buffer.active.type];

  onCsi('>', 'q', () => send(`\x1bP>|${script.name}${ST}`));
  onCsi(
    '?',
    'p',
    (mode) => mode in script.modes && send(`\x1b[?${mode};${script.modes[mode]}$y`),
    '$',
  );
  onCsi('?', 'u', () => send(`\x1b[?${keyboard().at(-1) ?? 0}u`));
  onCsi('>', 'u', (flags) => keyboard().push(flags) > 0);
  onCsi('<', 'u', () => keyboard().pop() !== undefined);
  onCsi('?', 'n', (subject) => subject === 996 && send(`\x1b[?997;${script.scheme}n`));
  onCsi(undefined, 'c', () => send('\x1b[?62;4;22c'));
  onCsi('?', 'h', (mode) => {
    const { rows, cols } = terminal;
    if (mode === 2048) send(`\x1b[48;${rows};${cols};${rows * 20};${cols * 10}t`);
    return false;
  });
  parser.registerOscHandler(
    11,
    () => !script.background || send(`\x1b]11;rgb:${script.background}${ST}`),
  );

  let style = '0';
  onCsi(undefined, 'm', (_, all) => {
    style = all.map((each) => (Array.isArray(each) ? `:${each.join(':')}` : `;${each}`)).join('');
    return false;
  });
  parser.registerDcsHandler({ intermediates: '$', final: 'q' }, () =>
    send(`\x1bP1$r${style.slice(1)}m${ST}`),
  );
  // xterm.js has no hook for APC strings, so the graphics query is answered with the query just before it.
  parser.registerDcsHandler({ intermediates: '+', final: 'q' }, (name) =>
    send(`\x1bP0+r${name}${ST}${name === '536D756C78' ? `\x1b_Gi=31;OK${ST}` : ''}`),
  );

  let widened = 0;
  parser.registerOscHandler(66, (text) => {
    widened = Number(/^w=(\d)/.exec(text)[1]);
    return true;
  });
  onCsi(undefined, 'n', (subject) => {
    const { cursorX, cursorY } = terminal.buffer.active;
    const x = cursorX + widened;
    widened = 0;
    return subject === 6 && send(`\x1b[${cursorY + 1};${x + 1}R`);
  });
  return Object.assign(pty, { script });
}

/** Holds back the replies of a pty started with `answers: false`, as a slow link does. */
export function delayReplies(pty) {
  let held = '';
  pty.terminal.onData((reply) => {
    if (held === undefined) pty.write(reply);
    else held += reply;
  });
  return Object.assign(pty, {
    /** Sends what was held, and from then on each reply at once. */
    async releaseReplies() {
      await new Promise((resolve) => pty.terminal.write('', resolve));
      pty.write(held);
      held = undefined;
    },
  });
}
