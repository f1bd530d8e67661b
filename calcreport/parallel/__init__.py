"""The process pool behind the HTTP service, page layout and `check --json` of a long spec.

No library is used because each breaks a guarantee: concurrent.futures and loky cannot stop one job and fail every job
when one worker dies, while Pebble and anyio.to_process run the caller's `__main__` again in a new interpreter and
leave a busy worker running when its parent is killed.

This pool guarantees that:

- A job that crashes, times out or is canceled costs only its own worker, which is replaced unless it is a fork.
- Workers exit with their parent, even in mid-job and even if the parent is killed. They leave Ctrl-C to the parent.
- A worker's temporary files are removed, whichever of the two processes is killed.
- The caller's `__main__` is never run again, and a process that has threads is never forked.
- A new interpreter does not inherit calcreport's secrets, and its standard streams cannot corrupt a result.
"""
