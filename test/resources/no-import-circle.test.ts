import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';

const eslint = new ESLint();

/** Lints `code` as if it were the project's file at `filePath`. */
async function circlesIn(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.filter(({ ruleId }) => ruleId === 'local/no-import-circle');
}

describe('the linter', () => {
  it.each([
    "import { runRecipe } from './run.ts';",
    "import type { Run } from './run.ts';",
    "export { runRecipe } from './run.ts';",
    "export * from './run.ts';",
    "await import('./run.ts');",
  ])('refuses a circle closed by %s', async (code) => {
    expect(
      await circlesIn('core/workflow/leave-out/leave-out.ts', code.replace('./', '../')),
    ).toHaveLength(1);
  });

  it('names the files of a longer circle', async () => {
    const [{ message }] = await circlesIn('core/review/verdict.ts', "import './review.ts';");
    expect(message).toMatch(/: review\.ts > .+ > verdict\.ts\./);
  });

  it('follows imports through components', async () => {
    const code = "<script>import App from '../App.svelte';</script><App />";
    expect(await circlesIn('renderer/frame/StepList.svelte', code)).toHaveLength(1);
  });

  it('lets two imports meet further down', async () => {
    const code = "import './run.ts';\nimport './verify.ts';";
    expect(await circlesIn('core/workflow/new.ts', code)).toEqual([]);
  });
});
