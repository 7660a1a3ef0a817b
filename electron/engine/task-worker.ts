// What each of the engine's further threads runs.
import { serveTasks } from '../../core/threads/serve.ts';
import { TASKS } from '../../core/workflow/tasks.ts';
import { forbidConnections } from './forbid-connections.ts';

forbidConnections();
serveTasks(TASKS);
