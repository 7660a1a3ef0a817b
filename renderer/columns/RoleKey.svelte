<script lang="ts">
  import type { Role } from '../../core/recipe/recipe.ts';
  import Facts from '../components/Facts.svelte';
  import { ROLE_NAMES, ROLES } from '../wording/names.ts';

  const MEANINGS: Record<Role, string> = {
    number: 'An amount or a measurement. It is anonymized together with the other columns.',
    date: 'A date or a time. It is anonymized as a number is.',
    category: 'One of a set of labels or codes. Labels that too few people hold are pooled.',
    group:
      'The groups keep about their sizes, and the rest is anonymized to suit each group. Small groups are pooled. Use it only for what is no secret, such as the site or the year.',
    cluster:
      'The code or name of a place that many people share. Each gets a fresh code that cannot be looked up, and the differences between them stay.',
    unit: 'The id of a person or household that has several rows. The release has new ones under fresh ids, each with rows of their own.',
    weight:
      'How many people a row stands for in a survey. Weighted averages and totals are kept, with new weights.',
    id: 'The values are thrown away, and each released row gets a new id that leads nowhere.',
    drop: 'The column is not released. Right for names, addresses, phone numbers and free text.',
  };
</script>

<Facts facts={ROLES.map((role) => [ROLE_NAMES[role], MEANINGS[role]] as const)} />
