# Saved results, finished or not.

"Writes a decomposition, or the `partial` of a stopped one's error. A failure leaves the file alone."
save(path::AbstractString, d::Decomposition) = C.decomposition_save(d.result.handle, path)
save(path::AbstractString, partial::Result{:job}) = C.job_save(partial.handle, path)

"""
    load(path; polynomials = false)

Reads a saved decomposition, whose results are expressions unless `polynomials` is set. If the run
was not finished, the error has it as its `partial`, and [`resume`](@ref) goes on with it.
"""
function load(path::AbstractString; polynomials = false)
    partial = load_job(path, polynomials)
    try
        Decomposition(part(partial, C.job_result(partial.handle)))
    catch error
        error isa ThomasError || rethrow()
        message = "$path is unfinished ($(error.message)); Thomas.resume goes on with it"
        throw(ThomasError(:invalid, message, partial))
    end
end

"""
    resume(partial; options...)
    resume(path; polynomials = false, options...)

Goes on with a stopped decomposition, with its settings and the limits and checkpoint given here.
"""
resume(partial::Result{:job}; options...) =
    run_job(handle -> C.job_resume(partial.handle, handle), partial; options...)
resume(path::AbstractString; polynomials = false, options...) =
    resume(load_job(path, polynomials); options...)

function load_job(path::AbstractString, polynomials::Bool)
    job = C.job_load(path)
    Result(job, Ranking(C.job_ranking(job)), !polynomials)
end
