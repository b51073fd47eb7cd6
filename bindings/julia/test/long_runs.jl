# Saved results, checkpoints, and systems one at a time.

@testset "saved results and checkpoints" begin
    whole, folder = decompose(QUADRATIC...; LIMITS...), mktempdir()
    is_whole(d) = string.(d) == string.(whole) && Thomas.case_tree(d) == Thomas.case_tree(whole)
    path, kept = joinpath(folder, "saved"), joinpath(folder, "kept")
    Thomas.save(path, whole)
    @test is_whole(Thomas.load(path)) && equations(Thomas.load(path)[1]) == equations(whole[1])
    @test equations(Thomas.load(path; polynomials = true)[1]) isa Vector{Polynomial}
    write(path, read(path)[1:200])
    @test occursin("truncated", failure(() -> Thomas.load(path)).message)
    @test failure(() -> Thomas.load(kept)).status == :io

    stopped = failure(() -> decompose(QUADRATIC...; checkpoint = kept, timeout = 0))
    @test stopped.status == :time_limit && is_whole(Thomas.resume(stopped.partial; LIMITS...))
    Thomas.save(path, stopped.partial)
    unfinished = failure(() -> Thomas.load(path))
    @test occursin("unfinished", unfinished.message) && !isempty(Thomas.remainder(unfinished.partial))
    @test is_whole(Thomas.resume(path; LIMITS...))
    @test is_whole(decompose(QUADRATIC...; checkpoint = kept, LIMITS...)) && is_whole(Thomas.load(kept))
    other = failure(() -> decompose([:x], [:x]; checkpoint = kept, LIMITS...))
    @test occursin("another problem", other.message)
end

"Runs a hard problem until work has begun, calls `f`, and then throws as Ctrl-C would."
function stopped_after(f, checkpoint)
    progress(_, open) = open > 0 && (f(); throw(InterruptException()))
    failure(() -> decompose(cyclic(9)...; checkpoint = checkpoint, progress = progress, LIMITS...))
end

@testset "an interrupt writes the checkpoint" begin
    folder = mktempdir()
    kept = joinpath(folder, "kept")
    @test stopped_after(() -> rm(kept), kept) isa InterruptException
    @test !isempty(Thomas.remainder(failure(() -> Thomas.load(kept)).partial))
    @test_logs (:warn, r"not up to date") stopped_after(() -> rm(folder; recursive = true), kept)
end

@testset "one at a time" begin
    x, c, b, a = Thomas.unknowns(Ranking(QUADRATIC[2]))
    p = a * x^2 + b * x + c
    @test sum(size_of, Thomas.eachsystem([p]; LIMITS...)) == size_of(decompose([p]; LIMITS...))
    @test isempty(Thomas.eachsystem([:x, :(x - 1)], [:x]; LIMITS...))
    hard, names = cyclic(9)
    # The solutions with s = 0 are found at once, and the others never.
    sides(e) = e.args[1] == :(==) ? :($(e.args[2]) - 1) : e
    stream = Thomas.eachsystem([:(s * $(sides(e))) for e in hard], [names; :s]; LIMITS...)
    @test equations(first(stream)) == [:s]
    @test failure(() -> first(Thomas.eachsystem(hard, names; LIMITS..., timeout = 0.2))).status ==
          :time_limit
    @test_throws ThomasError Thomas.eachsystem([:x], [:x]; checkpoint = "kept")
end
