<script lang="ts">
  import Facts from '../components/Facts.svelte';
  import StatusBadge from '../components/StatusBadge.svelte';
  import { runs, type Run } from '../state/runs.svelte.ts';
  import { reviewedColumns } from '../state/settings.ts';
  import { recipesOf } from '../state/tables.ts';
  import { methodName } from '../wording/names.ts';
  import { leftOutWords } from '../../core/wording/left-out.ts';
  import { count, counted } from '../../core/wording/text.ts';

  const MOST_NAMED = 6;

  const { run }: { run: Run } = $props();
  const { source, recipe } = $derived(run.settings);
  const dropped = $derived(
    recipesOf(run.settings).flatMap((table) => reviewedColumns(table, ['drop'])),
  );
  const linked = $derived(
    (recipe.linked ?? []).map(({ name }, at): [string, string] => [
      `Linked: ${name}`,
      counted(run.linked[at].rowCount, 'row'),
    ]),
  );
  const leftOut = $derived<[string, string][]>(
    run.leftOut ? [['Selection', leftOutWords(run.leftOut)]] : [],
  );
  const size = $derived(
    `${counted(run.rowCount, 'row')}, ${counted(run.columns.length, 'column')}`,
  );
  const isCountNoisy = $derived(recipe.mode === 'private' && recipe.privacy?.people === undefined);
  const unnamed = $derived(dropped.length - MOST_NAMED);
  const droppedText = $derived(
    dropped.slice(0, MOST_NAMED).join(', ') + (unnamed > 0 ? ` and ${count(unnamed)} more` : ''),
  );
</script>

<section class="card padded stack" aria-labelledby="release-summary">
  <div class="row">
    <h2 id="release-summary" class="grow">The release</h2>
    <StatusBadge status={run.review.verdict} />
  </div>
  <p class="small">{run.review.headline}</p>
  <Facts
    facts={[
      ['Source', source.file.name],
      ...leftOut,
      ['Method', methodName(recipe)],
      ['Size', isCountNoisy ? `${size}. The rows are counted with noise.` : size],
      ...linked,
      ['Dropped', droppedText || 'No column'],
      ['Run', `${run.number} of ${runs.tried} tried`],
    ]}
  />
  <p class="soft small">
    The file holds exactly the rows that were reviewed, in random order, and nothing else of your
    spreadsheet.
  </p>
</section>
