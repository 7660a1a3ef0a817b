import { expect, it } from 'vitest';
import { textColumn, tableOf } from '../../../core/table/build.ts';
import { columnHandlers } from '../../../electron/engine/handlers/columns.ts';

it('says how many labels there are, where it lists only the commonest', async () => {
  const towns = [...Array.from({ length: 700 }, (_, at) => `town ${at}`), 'town 699'];
  const cache = { source: async () => ({ table: tableOf([textColumn('town', towns)]) }) };
  const { commonest, total } = await columnHandlers(cache).labelsOf({ name: 'town' }, {});
  expect([commonest.length, total]).toEqual([500, 700]);
  expect(commonest[0]).toEqual({ label: 'town 699', count: 2 });
});
