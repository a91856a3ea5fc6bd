/** Scripts that print what the docker and kubectl clients do, and note each call in `calls`. */
import { chmodSync } from 'node:fs';

export const DOCKER = String.raw`
case "$*" in
  *" ps "*)
    printf '77e177e177e1\tshop-migrate-1\texited\tExited (0) 3 hours ago\tshop/migrate:2.4\t\n'
    printf '3f9a3f9a3f9a\tshop-web-1\trunning\tUp 3 hours (healthy)\tnginx:1.27\t0.0.0.0:8080->80/tcp\n' ;;
  *" stats "*) echo '{"CPUPerc":"10.71%","ID":"3f9a3f9a3f9a","MemUsage":"203.6MiB / 7.451GiB"}' ;;
  *" logs "*3f9a3f9a3f9a) echo '2025-03-12T09:41:02.123456789Z {"level":"info","msg":"listening"}' ;;
  *" logs "*77e177e177e1) echo '2025-03-12T09:41:02.123456789Z ERROR no such table' >&2 ;;
  *" images "*) echo '{"CreatedSince":"10 days ago","ID":"ab10ab10ab10","Repository":"nginx","Size":"192MB","Tag":"1.27"}' ;;
  *" history "*ab10ab10ab10) echo '{"CreatedBy":"RUN apt-get install nginx","Size":"117MB"}' ;;
esac`;

const event = (reason: string, created: string, fields) => ({
  apiVersion: 'v1',
  kind: 'Event',
  metadata: { name: `worker-qq7lp.${reason}`, namespace: 'shop', creationTimestamp: created },
  involvedObject: { apiVersion: 'v1', kind: 'Pod', name: 'worker-qq7lp', namespace: 'shop' },
  type: 'Normal',
  reason,
  eventTime: null,
  firstTimestamp: null,
  lastTimestamp: null,
  ...fields,
});

/** The kubelet sets `lastTimestamp`; the scheduler sets `eventTime`, and `series` once it repeats. */
const EVENTS = [
  event('Unhealthy', '2025-03-12T08:00:00Z', {
    type: 'Warning',
    message: 'Probe failed:\tno route\nto host',
    count: 14,
    firstTimestamp: '2025-03-12T08:00:00Z',
    lastTimestamp: '2025-03-12T09:40:00Z',
  }),
  event('Scheduled', '2025-03-12T09:00:00Z', { eventTime: '2025-03-12T09:00:00.252501Z' }),
  event('FailedScheduling', '2025-03-12T07:00:00Z', {
    message: '0/2 nodes are available',
    eventTime: '2025-03-12T07:00:00.104000Z',
    series: { count: 9, lastObservedTime: '2025-03-12T09:30:00.871000Z' },
  }),
];

export const KUBECTL = `
case "$*" in
  *"config view"*) echo '{"contexts": [{"name": "staging", "context": {"namespace": "shop"}}]}' ;;
  *--raw=/version*) echo '{"major": "1", "minor": "32"}' ;;
  *"get namespaces"*) echo namespace/shop ;;
  *"--all-namespaces=true get pods"*)
    echo 'NAMESPACE     NAME          READY   STATUS    RESTARTS   AGE   IP         NODE     NOMINATED NODE'
    echo 'kube-system   coredns-4hw   1/1     Running   0          40d   10.1.0.1   node-a   <none>' ;;
  *"get pods"*)
    echo 'NAME           READY   STATUS             RESTARTS      AGE    IP         NODE     NOMINATED NODE'
    echo 'web-x2x9k      1/1     Running            0             3d2h   10.1.0.4   node-a   <none>'
    echo 'worker-qq7lp   0/1     Init:Error         14 (2m ago)   51m    10.1.0.9   node-b   <none>' ;;
  *"get deployments"*)
    echo 'NAME   READY   UP-TO-DATE   AVAILABLE   AGE   CONTAINERS   IMAGES       SELECTOR'
    echo 'web    1/1     1            1           40d   web          nginx:1.27   app=web' ;;
  *"get nodes"*)
    echo 'NAME     STATUS     ROLES    AGE   VERSION   INTERNAL-IP   OS-IMAGE'
    echo 'node-b   NotReady   <none>   40d   v1.32.2   10.0.0.3      Debian GNU/Linux 12 (bookworm)' ;;
  *"get events --output=json") printf '%s\\n' '${JSON.stringify({ kind: 'List', items: EVENTS })}' ;;
  *" logs worker-qq7lp "*)
    waiting='container "worker" in pod "worker-qq7lp" is waiting to start: PodInitializing'
    echo 'ERROR migration failed'
    case "$*" in
      *--ignore-errors*) echo "error: $waiting" ;;
      *) echo "Error from server (BadRequest): $waiting" >&2; exit 1 ;;
    esac ;;
  *" logs "*) echo "WARN $2 said $4" ;;
  *" describe "*) echo "Name: $4 $5" ;;
esac`;

/** Puts a script in the folder's `bin`, and gives an environment in which it is found first. */
export function install(here, program: string, script: string) {
  here.write(`bin/${program}`, `#!/bin/sh\nprintf '%s\\n' "$*" >> calls\n${script}\n`);
  chmodSync(here.path(`bin/${program}`), 0o755);
  return { PATH: `${here.path('bin')}:${process.env.PATH}` };
}
