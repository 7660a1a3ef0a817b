<!-- @component Whose rows are whose, which columns belong to the person, and what orders their rows. -->
<script lang="ts">
  import type { UnitSettings } from '../../../core/recipe/recipe.ts';
  import { listed, quoted } from '../../../core/wording/text.ts';
  import { unitWords } from '../../../core/wording/units.ts';
  import type { PeopleView } from '../../../electron/protocol/views.ts';
  import Field from '../../components/Field.svelte';
  import Fold from '../../components/Fold.svelte';
  import ColumnTicks from '../../components/ColumnTicks.svelte';
  import { asksAboutPeople, isSame, reviewedColumns, type Settings } from '../../state/settings.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import { peopleText } from './people.ts';

  const { settings, people }: { settings: Settings; people?: PeopleView | null } = $props();
  const { source, recipe } = $derived(settings);
  const by = $derived(recipe.units?.by ?? (people && source.repeatsIn) ?? []);
  const isOpen = $derived(asksAboutPeople(settings));
  const combinations = $derived(
    [by, source.repeatsIn ?? []].filter(
      (names, at) => names.length > 1 && (at === 0 || !isSame(names, by)),
    ),
  );
  const kind = $derived(recipe.units?.kind);
  const { whose } = $derived(unitWords(kind));
  const orders = $derived(
    recipe.columns.filter(
      ({ name, type }) =>
        type !== 'text' &&
        reviewedColumns(recipe).includes(name) &&
        !people?.constant.includes(name),
    ),
  );

  function correct(patch: Partial<UnitSettings>): void {
    workspace.change({ units: { ...recipe.units, by: [...by], ...patch } });
  }
</script>

<div class="card padded stack">
  <Field
    label="Does each row describe a different person?"
    hint="Say no for visits, yearly interviews or the members of households. With both people and households, choose the household."
  >
    {#snippet children(control)}
      <select
        {...control}
        bind:value={
          () => (isOpen ? '' : JSON.stringify(by)),
          (names) => workspace.setUnitKey(JSON.parse(names))
        }
      >
        {#if isOpen}<option value="" disabled>Choose an answer</option>{/if}
        <option value="[]">Yes, each row is a different person</option>
        {#each combinations as together (together.join())}
          <option value={JSON.stringify(together)}>
            No, rows that agree in {listed(together.map(quoted))} belong together
          </option>
        {/each}
        {#each recipe.columns as { name } (name)}
          <option value={JSON.stringify([name])}>
            No, rows with the same {quoted(name)} belong together
          </option>
        {/each}
      </select>
    {/snippet}
  </Field>
  {#if by.length > 0}
    <Fold title="It takes several columns to tell them apart">
      <ColumnTicks
        legend="Rows belong together if they agree in all of these, such as village and household number"
        names={recipe.columns.map(({ name }) => name)}
        bind:ticked={() => by, (names) => workspace.setUnitKey(names)}
      />
    </Fold>
  {/if}
  {#if people}
    <Field label="Whose rows are they?" hint="The review and the report use this word.">
      {#snippet children(control)}
        <select
          {...control}
          bind:value={() => kind ?? null, (own) => correct({ kind: own ?? undefined })}
        >
          <option value={null}>People’s or households’</option>
          <option value="person">People’s</option>
          <option value="household">Households’</option>
        </select>
      {/snippet}
    </Field>
    <p role="status"><strong>{peopleText(people, recipe)}</strong></p>
    <div class="halves">
      <ColumnTicks
        legend="The same in all of a {whose} rows"
        names={reviewedColumns(recipe)}
        bind:ticked={() => people.constant, (constant) => correct({ constant: [...constant] })}
      />
      <Field label="What orders a {whose} rows" hint="It rises from row to row in the release.">
        {#snippet children(control)}
          <select {...control} bind:value={() => people.order, (order) => correct({ order })}>
            <option value={null}>Their order in the file</option>
            {#each orders as { name } (name)}<option value={name}>{name}</option>{/each}
          </select>
        {/snippet}
      </Field>
    </div>
  {:else if people === null && by.length > 0}
    <p class="soft" role="status">
      No two rows agree in that, so each row counts as a different person.
    </p>
  {/if}
</div>
