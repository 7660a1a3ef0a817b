<script lang="ts">
  import ScrollBox from '../components/ScrollBox.svelte';
</script>

{#await window.spectral.about() then { version, electron, thirdPartyNotices }}
  <section class="card padded">
    <h2>Spectral Anonymizer {version}</h2>
    <p class="soft">Free software under the MIT licence. It runs on Electron {electron}.</p>
  </section>
  <section class="card padded stack tight">
    <h2>Third-party notices</h2>
    <ScrollBox tall label="Third-party notices">
      <pre class="soft">{thirdPartyNotices}</pre>
    </ScrollBox>
  </section>
{/await}

<style>
  pre {
    margin: 0;
    white-space: pre-wrap;
  }
</style>
