"""
    decompose(conditions, unknowns; declarations..., options...)
    decompose(polynomials; inequations, options...)
    decompose(problem::String; options...)

Splits a system into simple systems with disjoint solutions.

A condition is an expression such as `:(p == q)`, `:(p != q)` or `:p`. `unknowns` and the
declarations are those of [`Ranking`](@ref); in their place may stand a ranking. The options are
`threads`, `timeout` (seconds), `memory_limit` (bytes), `criteria`, `merge`, `in_process`,
`simplify_inequations`, `generic_only`, `reorder` for a cheap order inside each block,
`progress`, which is called with the numbers of finished and of open systems, and `checkpoint`, a
file that is written every `checkpoint_interval` seconds and at a stop, and is gone on from.
"""
function decompose(arguments::Union{AbstractVector,AbstractString,Ranking}...; keywords...)
    input, options = problem(arguments...; keywords...)
    run_job(handle -> C.job_start(input.handle, handle), input; options...)
end

"Runs the job that `start` makes from the options. Its results take the form of `like`."
function run_job(start, like::Result; progress = nothing, checkpoint = nothing,
                 checkpoint_interval = 30, options...)
    handle = options_handle(; options...)
    checkpoint === nothing || C.options_set_checkpoint(handle, checkpoint, checkpoint_interval)
    job = start(handle)
    is_warned = false
    try
        while !C.job_wait(job, POLL_MILLISECONDS)
            progress === nothing || progress(Int.(C.job_progress(job))...)
            is_warned = is_warned || warn_if_not_kept(job)
            yield()
        end
    finally
        C.job_cancel(job)
        # The last checkpoint is written as the job ends, and Julia may be about to exit.
        while checkpoint !== nothing && !C.job_wait(job, POLL_MILLISECONDS) end
        warn_if_not_kept(job)
    end
    try
        Decomposition(part(like, C.job_result(job)))
    catch error
        error isa ThomasError && (error.partial = part(like, job))
        rethrow()
    end
end

function warn_if_not_kept(job::Handle{:job})
    try
        C.job_checkpoint_status(job)
        false
    catch error
        error isa ThomasError || rethrow()
        @warn "the checkpoint is not up to date: $(error.message)"
        true
    end
end

"""
    verify(arguments of decompose...; result, options...)

Checks that `result`, a decomposition or its JSON, is simple, disjoint and has the problem's
solutions. A fault throws a `ThomasError` with the status `:wrong_result`.
"""
function verify(arguments...; result, keywords...)
    input, options = problem(arguments...; keywords...)
    json = result isa Decomposition ? to_notation(result, :json) : result
    interruptibly(C.verify, input.handle, json; options...)
end

"The simple systems that a stopped decomposition had, from its error's `partial`."
finished(job::Result{:job}) =
    [part(job, C.job_finished(job.handle, i - 1)) for i in 1:Int(C.job_progress(job.handle)[1])]

"The `equations` and `inequations` of each system that it had yet to decompose."
remainder(job::Result{:job}) =
    [output(job, C.job_remainder(job.handle, i - 1)) for i in 1:Int(C.job_progress(job.handle)[2])]
