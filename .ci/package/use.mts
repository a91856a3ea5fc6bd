import { defineFormatter } from 'tui-runner';
import { mount } from 'tui-runner/testing';

// @ts-expect-error A formatter needs a name.
defineFormatter({ apply: String });

const app = await mount({ type: 'text', data: 'mounted' });
app.find('mounted');
await app.stop();
