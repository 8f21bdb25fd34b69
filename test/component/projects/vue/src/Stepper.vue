<script setup>
import { ref } from 'vue'

const props = defineProps({ initial: { type: Number, default: 0 } })
const emit = defineEmits(['change', 'ready'])
const count = ref(props.initial)
emit('ready')
</script>

<template>
  <output class="underline">{{ count }}</output>
  <button @click="emit('change', ++count)"><slot>Add</slot></button>
</template>

<style scoped>
output {
  color: rgb(1, 2, 3);
}
</style>
