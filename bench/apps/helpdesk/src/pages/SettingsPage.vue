<script setup>
import { useSettings } from '../stores/settings.js'

const PAGE_SIZES = [10, 40, 100]

const settings = useSettings()
</script>

<template>
  <el-form label-width="120px">
    <el-form-item label="Page size">
      <el-select v-model="settings.pageSize">
        <el-option v-for="size in PAGE_SIZES" :key="size" :value="size" :label="`${size} rows`" />
      </el-select>
    </el-form-item>
  </el-form>
</template>
