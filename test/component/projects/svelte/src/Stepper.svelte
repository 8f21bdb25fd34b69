<script>
  import { getContext, onDestroy } from 'svelte'

  let { initial = 0, onchange, ondestroy } = $props()
  // svelte-ignore state_referenced_locally
  let count = $state(initial.valueOf())
  export const reset = () => (count = 0)
  onDestroy(() => ondestroy?.())
  const label = getContext('label') ?? 'Add'
</script>

<output>{count}</output>
<button onclick={() => onchange(++count)}>{label}</button>
