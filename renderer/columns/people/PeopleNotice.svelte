<script lang="ts">
  import { listed, quoted } from '../../../core/wording/text.ts';
  import type { PeopleView } from '../../../electron/protocol/views.ts';
  import Callout from '../../components/Callout.svelte';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { asksAboutPeople, type Settings } from '../../state/settings.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import { peopleText } from './people.ts';

  const { settings, people }: { settings: Settings; people?: PeopleView | null } = $props();
  const { repeatsIn } = $derived(settings.source);
</script>

{#if people}
  <Callout tone="info" title={peopleText(people, settings.recipe)}>
    <p>Each is protected as one. The release has new ones, with rows of their own.</p>
    {#snippet actions()}<button class="button" onclick={() => navigation.goTo('People')}>
        Check this
      </button>{/snippet}
  </Callout>
{:else if repeatsIn && asksAboutPeople(settings)}
  <Callout tone="caution" title="Does each row describe a different person?">
    <p>
      Rows repeat in {listed(repeatsIn.map(quoted))}. Someone with several rows is protected only if
      you say so.
    </p>
    {#snippet actions()}
      <button class="button" onclick={() => workspace.setUnitKey([])}>Yes</button>
      <button class="button" onclick={() => workspace.setUnitKey(repeatsIn)}>
        No, such rows belong together
      </button>
    {/snippet}
  </Callout>
{/if}
