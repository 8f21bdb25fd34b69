<script setup>
import { notify } from '../lib/notify.js'
import { useTickets } from '../stores/tickets.js'

const props = defineProps({ ticket: Object })
const tickets = useTickets()

async function change(changes) {
  await tickets.update(props.ticket, changes)
  notify(`Ticket ${props.ticket.id} updated`)
}
</script>

<template>
  <el-dropdown trigger="click" :persistent="false" @command="change">
    <el-button :data-actions="ticket.id" size="small">Actions</el-button>
    <template #dropdown>
      <el-dropdown-menu>
        <el-dropdown-item :command="{ status: 'resolved' }">Resolve</el-dropdown-item>
        <el-dropdown-item :command="{ priority: 'urgent' }">Escalate</el-dropdown-item>
      </el-dropdown-menu>
    </template>
  </el-dropdown>
</template>
