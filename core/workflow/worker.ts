// What each worker thread runs, outside the app.
import { serveTasks } from '../threads/serve.ts';
import { TASKS } from './tasks.ts';

serveTasks(TASKS);
