import { ElMessage } from 'element-plus'

const SHOWN_FOR = 2000

export function notify(message) {
  ElMessage.success({ message, duration: SHOWN_FOR })
}
