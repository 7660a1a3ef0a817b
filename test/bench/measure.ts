import { spawnSync } from 'node:child_process';

/** Runs a program under GNU time. One that times itself prints `{"seconds": …}`. */
function once(command) {
  const { status, stdout, stderr, error } = spawnSync(
    '/usr/bin/time',
    ['-f', '%e %M', ...command],
    { encoding: 'utf8' },
  );
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${error?.message ?? stderr}`);
  const [wall, kilobytes] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  const seconds = stdout.startsWith('{"seconds"') ? JSON.parse(stdout).seconds : wall;
  return { seconds, megabytes: kilobytes / 1024 };
}

/** Each command's median time and highest peak memory. They take turns, so that load hits all alike. */
export function measure(commands, rounds) {
  const runs = Array.from({ length: rounds }, () => commands.map(once));
  return commands.map((_, i) => ({
    seconds: runs.map((run) => run[i].seconds).sort((a, b) => a - b)[rounds >> 1],
    megabytes: Math.max(...runs.map((run) => run[i].megabytes)),
  }));
}
