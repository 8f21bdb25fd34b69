<script setup>
import { capitalize, formatMinutes } from '../lib/format.js'
import TicketMenu from './TicketMenu.vue'

defineProps({ tickets: Array })
</script>

<template>
  <el-table :data="tickets" row-key="id" stripe>
    <el-table-column prop="id" label="No." width="60" />
    <el-table-column prop="subject" label="Subject" min-width="200" />
    <el-table-column prop="requester" label="Requester" min-width="110" />
    <el-table-column label="Priority" :formatter="({ priority }) => capitalize(priority)" />
    <el-table-column label="Time spent" min-width="100" :formatter="({ minutes }) => formatMinutes(minutes)" />
    <el-table-column label="Status">
      <template #default="{ row }">
        <el-tag :type="row.status === 'open' ? 'warning' : 'success'" :data-status="row.id">{{ row.status }}</el-tag>
      </template>
    </el-table-column>
    <el-table-column>
      <template #default="{ row }"><TicketMenu :ticket="row" /></template>
    </el-table-column>
  </el-table>
</template>
