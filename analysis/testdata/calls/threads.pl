queued(Queue) :- message_queue_create(Queue), thread_send_message(Queue, f(X, X)).
posted :- thread_self(Me), thread_send_message(Me, f(X, X)).
started(Engine) :- engine_create(f(X, X), true, Engine).
echoing(Engine) :- engine_create(X, engine_fetch(X), Engine).

fixed(thread_create(either(A, B), Id)), thread_join(Id, _).
fixed(thread_create(either(A, B), Id, [at_exit(doubled(C, D))])), thread_join(Id, _).
thread_self(Me) => thread_signal(Me, either(A, B)), sleep(0).  thread_self(T).
thread_create(true, Id) => fixed(thread_join(Id)).  thread_create(throw(f(A, A)), Id) => fixed(thread_join(Id, S)).
thread_create(true, Id) => fixed(thread_detach(Id)).  thread_property(main, P).  thread_statistics(main, inferences, N).  is_thread(main).
queued(Queue) => thread_send_message(Queue, f(A)).  queued(Queue) => thread_send_message(Queue, f(A), [timeout(0)]).
posted => fixed(thread_get_message(f(A, B))).  queued(Queue) => fixed(thread_get_message(Queue, f(A, B))).
queued(Queue) => fixed(thread_get_message(Queue, f(A, B), [timeout(0)])).
posted => thread_peek_message(f(A, B)).  queued(Queue) => thread_peek_message(Queue, f(A, B)).
message_queue_create(Q).  message_queue_create(Q, [max_size(1)]).  queued(Queue) => fixed(message_queue_destroy(Queue)).
queued(Queue) => message_queue_property(Queue, P).
with_mutex(shlin_mutex, either(A, B)).  mutex_create(M).  mutex_create(M, []).  mutex_create(Mutex) => mutex_destroy(Mutex).
mutex_create(Mutex) => mutex_lock(Mutex), mutex_unlock(Mutex).  mutex_create(Mutex) => mutex_trylock(Mutex), mutex_unlock(Mutex).
mutex_create(Mutex), mutex_lock(Mutex) => mutex_unlock(Mutex).  mutex_create(Mutex) => mutex_property(Mutex, P).
fixed(engine_create(A, either(A, B), Engine)), engine_next(Engine, C).  started(Engine) => engine_next(Engine, T).
echoing(Engine) => engine_post(Engine, f(A, A)), engine_next(Engine, B).  echoing(Engine) => engine_post(Engine, f(A, A), B).
started(Engine) => fixed(engine_destroy(Engine)).

time(either(A, B)).  call_time(either(A, B), T).  statistics.  call_with_time_limit(10, either(A, B)).
alarm(100, true, Id), remove_alarm(Id).  alarm(100, true, Id, [install(false)]).  alarm(100, true, Id) => remove_alarm(Id).
fixed(concurrent_forall(either(A, B), equal(A, A))).
listen(one(A), either(A, B)), broadcast(one(f(C, C))), unlisten(_).  listen(me, two(A), either(A, B)), broadcast(two(C)), unlisten(me).
fixed(wrap_predicate(doubled(A, B), twice, W, (B = f(C, C), W))), doubled(a, D).
unlisten(A).  unlisten(A, B).  broadcast(three(A)).  listen(four(A, B), doubled(A, B)) => broadcast_request(four(C, D)).
