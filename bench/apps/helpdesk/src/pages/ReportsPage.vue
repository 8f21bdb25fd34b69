<script setup>
import PriorityCard from '../components/PriorityCard.vue'
import { PRIORITIES } from '../lib/priorities.js'
import { useTickets } from '../stores/tickets.js'

const tickets = useTickets()
</script>

<template>
  <el-row :gutter="16">
    <el-col v-for="priority in PRIORITIES" :key="priority" :span="8">
      <PriorityCard :tickets="tickets.all" :priority="priority" />
    </el-col>
  </el-row>
</template>
