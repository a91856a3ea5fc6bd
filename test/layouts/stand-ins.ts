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
    echo 'worker-qq7lp   0/1     CrashLoopBackOff   14 (2m ago)   51m    10.1.0.9   node-b   <none>' ;;
  *"get deployments"*)
    echo 'NAME   READY   UP-TO-DATE   AVAILABLE   AGE   CONTAINERS   IMAGES       SELECTOR'
    echo 'web    1/1     1            1           40d   web          nginx:1.27   app=web' ;;
  *"get nodes"*)
    echo 'NAME     STATUS     ROLES    AGE   VERSION   INTERNAL-IP   OS-IMAGE'
    echo 'node-b   NotReady   <none>   40d   v1.32.2   10.0.0.3      Debian GNU/Linux 12 (bookworm)' ;;
  *"get events"*)
    echo 'LAST SEEN   TYPE      REASON      OBJECT             SUBOBJECT   MESSAGE               NAME'
    echo '51m         Normal    Scheduled   pod/worker-qq7lp               Assigned to node-b    worker.181a'
    echo '2m          Warning   BackOff     pod/worker-qq7lp               Back-off restarting   worker.181b' ;;
  *" logs "*) echo "WARN $2 said $4" ;;
  *" describe "*) echo "Name: $4 $5" ;;
esac`;

/** Puts a script in the folder's `bin`, and gives an environment in which it is found first. */
export function install(here, program: string, script: string) {
  here.write(`bin/${program}`, `#!/bin/sh\nprintf '%s\\n' "$*" >> calls\n${script}\n`);
  chmodSync(here.path(`bin/${program}`), 0o755);
  return { PATH: `${here.path('bin')}:${process.env.PATH}` };
}
