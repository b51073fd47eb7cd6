# Long calls that Ctrl-C can stop. Julia sees it only between calls, so they poll.

const POLL_MILLISECONDS = 50

const SETTERS = (threads = C.options_set_threads, timeout = C.options_set_time_limit,
                 memory_limit = C.options_set_memory_limit, criteria = C.options_set_criteria,
                 merge = C.options_set_merge, in_process = C.options_set_in_process,
                 simplify_inequations = C.options_set_simplify_inequations,
                 generic_only = C.options_set_generic_only)

refuse_option(key) = refuse(key, "is no option; there are $(join(keys(SETTERS), ", "))")

function options_handle(; options...)
    handle = C.options_new()
    for (key, value) in options
        haskey(SETTERS, key) || refuse_option(key)
        value < 0 && refuse(key, "cannot be negative")
        SETTERS[key](handle, value)
    end
    handle
end

"Calls a function of `C` whose last input is the options."
function interruptibly(f, inputs...; options...)
    handle, token = options_handle(; options...), C.cancel_token_new()
    C.options_set_cancel_token(handle, token)
    # The task keeps the inputs alive until the helper thread is done with them.
    task = @async try
        f(inputs..., handle)
    catch error
        error
    end
    try
        # Blocking in `wait` would let the interrupt land in the other task.
        while !istaskdone(task)
            yield()
            Libc.systemsleep(0.0005)
        end
    finally
        C.cancel_token_cancel(token)
    end
    result = fetch(task)
    result isa Exception ? throw(result) : result
end
