import { flag, integer, object, path } from '../builders.ts';
import { selection } from './selection-options.ts';

export const files = object(
  'A folder as a tree. Each folder is read when it is opened, and again on `r`. `.` shows hidden files, and `/` filters the open folders. `selected` has a `path`, `name`, `size` and `modified`, and says whether it is a `folder` and a `link`.',
  {
    data: Object.assign(path("The folder, from the dashboard's own."), { default: '.' }),
    dotfiles: flag('Whether names that start with a dot show at first.', false),
    depth: integer('How many levels of folders start open. Symbolic links start closed.', {
      minimum: 0,
      default: 0,
    }),
    'on-select': selection['on-select'],
    'on-change': selection['on-change'],
  },
);
