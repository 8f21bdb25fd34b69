<script setup>
import { ref, watch } from 'vue'
import { debounce } from '../lib/debounce.js'

const props = defineProps({ initial: String })
const emit = defineEmits(['search'])
const text = ref(props.initial)
watch(
  text,
  debounce((query) => emit('search', query.trim()), 300),
)
</script>

<template>
  <el-input v-model="text" name="search" placeholder="Search" />
</template>
