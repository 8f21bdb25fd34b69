<script setup>
import { computed } from 'vue'
import { capitalize, formatMinutes } from '../lib/format.js'
import { summarize } from '../lib/priorities.js'

const props = defineProps({ tickets: Array, priority: String })
const summary = computed(() => summarize(props.tickets, props.priority))
</script>

<template>
  <el-card :header="capitalize(priority)" :data-priority="priority">
    <p>{{ summary.count }} tickets took {{ formatMinutes(summary.minutes) }}</p>
    <el-progress :percentage="summary.percentResolved" />
  </el-card>
</template>
