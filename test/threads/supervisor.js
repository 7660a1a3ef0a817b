import { register } from 'tsx/esm/api';

register();
await import('../../core/threads/supervisor.ts');
