<script lang="ts">
  import Tabs from '../components/Tabs.svelte';
  import Page from '../frame/Page.svelte';
  import { HELP_TOPICS, navigation } from '../state/navigation.svelte.ts';
  import About from './About.svelte';
  import Checks from './Checks.svelte';
  import { BASICS, CHOOSING, LIMITS } from './help-text.ts';
  import Passages from './Passages.svelte';

  const PASSAGES = { Basics: BASICS, 'Variants and modes': CHOOSING, Limits: LIMITS };

  const topic = $derived(navigation.helpTopic);
</script>

<Page title="Help" lead="How it works, what to choose, and what it cannot protect against.">
  <Tabs label="Help topics" names={HELP_TOPICS} bind:selected={navigation.helpTopic}>
    {#if topic === 'Checks'}
      <Checks />
    {:else if topic === 'About'}
      <About />
    {:else}
      <Passages passages={PASSAGES[topic]} />
    {/if}
  </Tabs>
</Page>
