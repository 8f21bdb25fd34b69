<script setup>
import { reactive, ref } from 'vue'
import { capitalize } from '../lib/format.js'
import { notify } from '../lib/notify.js'
import { PRIORITIES } from '../lib/priorities.js'
import { useTickets } from '../stores/tickets.js'

const RULES = { subject: { required: true, message: 'Give a subject' } }

const isOpen = defineModel({ type: Boolean })
const tickets = useTickets()
const form = ref()
const draft = reactive({ subject: '', requester: '', priority: 'normal' })

async function submit() {
  const isValid = await form.value.validate().catch(() => false)
  if (!isValid) return
  const { id } = await tickets.create(draft)
  isOpen.value = false
  notify(`Ticket ${id} created`)
}
</script>

<template>
  <el-dialog v-model="isOpen" title="New ticket" destroy-on-close>
    <el-form ref="form" :model="draft" :rules="RULES" label-width="90px">
      <el-form-item label="Subject" prop="subject"><el-input v-model="draft.subject" name="subject" /></el-form-item>
      <el-form-item label="Requester"><el-input v-model="draft.requester" name="requester" /></el-form-item>
      <el-form-item label="Priority">
        <el-select v-model="draft.priority">
          <el-option v-for="priority in PRIORITIES" :key="priority" :value="priority" :label="capitalize(priority)" />
        </el-select>
      </el-form-item>
    </el-form>
    <template #footer><el-button id="create" type="primary" @click="submit">Create</el-button></template>
  </el-dialog>
</template>
