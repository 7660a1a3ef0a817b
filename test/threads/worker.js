// Threads do not go through the test runner, so they load the TypeScript source themselves.
import { register } from 'tsx/esm/api';

register();
const { serveTasks } = await import('../../core/threads/serve.ts');
const { TASKS } = await import('../../core/workflow/tasks.ts');
const { meeting } = await import('./meeting.ts');

serveTasks([...TASKS, meeting]);
