import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folder } from './support/cli.ts';

const HOSTILE = 'a  b\'"; touch pwned; $(touch pwned) `touch pwned`';
const paste = (text: string) => `\x1b[200~${text}\x1b[201~`;

function clickOn(app, text: string) {
  const { x, y } = app.find(text);
  app.click(x, y);
}

describe.each([
  ['answers queries', true],
  ['is silent', false],
])('in a terminal that %s', (_, answers) => {
  it('fills and submits a form, through a failure and a reload, and no value is ever run', async () => {
    const fields = ['name', 'port', 'note', 'zone', 'size', 'count', 'wait'];
    const words = fields.map((id) => `\${{ value.${id} }}`).join(' ');
    const dashboard = (heading: string) => ({
      layout: {
        type: 'form',
        'on-submit': [{ run: `printf '%s|' ${words} > out` }, { notify: 'Sent' }],
        children: [
          { type: 'text', data: `${heading} <\${{ widgets.name.value }}>` },
          { type: 'input', id: 'name', title: 'Name', required: true },
          {
            type: 'input',
            id: 'port',
            label: 'Port',
            value: 80,
            valid: '${{ value > 1023 }}',
            error: 'Too low',
          },
          { type: 'textarea', id: 'note', title: 'Note' },
          { type: 'select', id: 'zone', title: 'Zone', source: { file: 'zones' } },
          { type: 'radio', id: 'size', data: { s: 'Small', l: 'Large' }, direction: 'horizontal' },
          { type: 'slider', id: 'count', max: 5 },
          { type: 'checkbox', id: 'wait', label: 'Wait' },
          { type: 'button', label: 'Send', border: true },
        ],
      },
    });
    const here = folder({
      'dashboard.yaml': dashboard('Old'),
      zones: 'north\nsouth\n$(touch pwned)\n',
    });
    const app = here.run([], { answers });
    await app.waitFor(/Old <>[\s\S]*north[\s\S]*enter submit/);
    app.press('down', 'enter');
    await app.waitFor(/Required[\s\S]*Too low/);

    // Focus went back to the first that was wrong.
    app.type(HOSTILE.slice(1, 9));
    app.press('home');
    await app.waitFor(`Old <${HOSTILE.slice(1, 9)}>`);
    here.write('dashboard.yaml', dashboard('New'));
    await app.waitFor('New <');
    app.press('a', 'end');
    app.type(`${HOSTILE.slice(9)} oops`);
    app.press('ctrl+z', 'backspace', 'enter');
    await app.waitFor(`New <${HOSTILE}>`);
    expect(existsSync(here.path('out'))).toBe(false);

    app.press('8', '0', 'tab', 'q', 'enter');
    app.write(paste(`${HOSTILE}\rlast`));
    app.press('down', 'enter', 'p', 'w', 'enter', 'down', 'right', 'tab', 'end', 'left');
    await app.waitFor(/\(●\) Large/);
    clickOn(app, 'Wait');
    const send = app.find('Send');
    app.click(send.x, send.y - 1);
    await app.waitFor('Sent');
    const values = [HOSTILE, 8080, `q\n${HOSTILE}\nlast`, '$(touch pwned)', 'l', 4, true];
    expect(here.read('out')).toBe(`${values.join('|')}|`);
    expect(existsSync(here.path('pwned'))).toBe(false);
  });

  it('opens a dialog from a menu, and sends a password that shows nowhere', async () => {
    const PASSWORD = 'Zq9 "x$w';
    const password = (id: string, more) => ({ type: 'input', id, label: id, mask: true, ...more });
    const here = folder({
      'dashboard.yaml': {
        persist: true,
        vars: { picks: 0 },
        sources: {
          echo: { command: 'echo got ${{ widgets.secret.value }} | tee source' },
          derived: { data: '${{ echo }}', jq: '"again " + .' },
          broken: { command: 'echo bad ${{ widgets.secret.value }} >&2; exit 1' },
        },
        layout: {
          type: 'column',
          children: [
            {
              type: 'menu',
              size: 1,
              items: [{ label: 'Account', items: [{ label: 'Join', do: { dialog: 'join' } }] }],
              data: ['Count'],
              'on-select': { set: { picks: '${{ vars.picks + 1 }}' } },
            },
            {
              type: 'text',
              data: '${{ vars.picks }} picks, ${{ derived }}, ${{ status.broken.error }}',
            },
          ],
        },
        dialogs: {
          join: {
            title: 'Joining',
            layout: {
              type: 'form',
              'on-submit': [
                {
                  run: 'printf %s ${{ value.secret }} > out; test -e go || { cat out >&2; exit 1; }',
                },
                { close: true },
              ],
              children: [
                { type: 'input', id: 'user', label: 'user' },
                password('secret', { required: true }),
                password('again', {
                  valid: '${{ value == widgets.secret.value }}',
                  error: 'Differs',
                }),
              ],
            },
          },
        },
      },
    });
    const app = here.run([], { answers, env: { XDG_STATE_HOME: here.path('state') } });
    await app.waitFor('0 picks');
    clickOn(app, 'Count');
    clickOn(app, 'Count');
    clickOn(app, 'Account');
    await app.waitFor(/Join[\s\S]*esc close/);
    clickOn(app, 'Join');
    await app.waitFor('Joining');
    expect(app.text()).toContain('2 picks');

    app.press('a', 'n', 'n', 'enter');
    await app.waitFor('Required');
    app.type(PASSWORD);
    app.press('enter');
    await app.waitFor('Differs');
    app.type(PASSWORD);
    app.press('enter');
    await app.waitFor('Failed: exit 1: ******');
    here.write('go', '');
    app.press('enter');
    await app.waitForGone('Joining');
    await app.waitFor(/again got \*{6}, exit 1: bad \*{6}/);
    await app.waitFor(() => here.read('source') === `got ${PASSWORD}\n`);
    expect(here.read('out')).toBe(PASSWORD);

    app.press('i');
    await app.waitFor(/Value of echo[\s\S]*got \*{6}/);
    app.press('down', 'down');
    await app.waitFor(/Last error[\s\S]*bad \*{6}/);
    app.press('ctrl+c');
    await app.exited;
    const state = here.read(`state/tui/${readdirSync(here.path('state/tui'))[0]}`);
    expect(state).toContain('"ann"');
    expect(state + app.output).not.toMatch(/Zq9|x\$w/);
  });
});
