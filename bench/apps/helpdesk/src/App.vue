<script setup>
import { onMounted } from 'vue'
import { useTickets } from './stores/tickets.js'

const tickets = useTickets()
onMounted(() => tickets.load())
</script>

<template>
  <el-menu mode="horizontal" router :ellipsis="false" :default-active="$route.path">
    <el-menu-item index="/">Tickets</el-menu-item>
    <el-menu-item index="/reports">Reports</el-menu-item>
    <el-menu-item index="/settings">Settings</el-menu-item>
  </el-menu>
  <el-main><router-view /></el-main>
</template>
