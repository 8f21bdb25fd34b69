<script setup>
import { computed, ref } from 'vue'
import NewTicketDialog from '../components/NewTicketDialog.vue'
import SearchBox from '../components/SearchBox.vue'
import TicketTable from '../components/TicketTable.vue'
import { useSettings } from '../stores/settings.js'
import { useTickets } from '../stores/tickets.js'

const tickets = useTickets()
const settings = useSettings()
const page = ref(1)
const isCreating = ref(false)
const shown = computed(() => tickets.found.slice((page.value - 1) * settings.pageSize, page.value * settings.pageSize))

function search(query) {
  tickets.query = query
  page.value = 1
}
</script>

<template>
  <el-space>
    <SearchBox :initial="tickets.query" @search="search" />
    <el-button id="new" type="primary" @click="isCreating = true">New ticket</el-button>
    <el-text id="open-count">{{ tickets.openCount }} open</el-text>
    <el-pagination
      v-model:current-page="page"
      :page-size="settings.pageSize"
      :total="tickets.found.length"
      layout="prev, pager, next"
    />
  </el-space>
  <TicketTable :tickets="shown" />
  <NewTicketDialog v-model="isCreating" />
</template>
